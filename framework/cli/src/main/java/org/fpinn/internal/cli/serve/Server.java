package org.fpinn.internal.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fpinn.internal.cli.console.FailureMessages;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.report.Report;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.internal.runtime.wiring.Services;

/**
 * Answers one client's requests in turn, and ends when the client does. A reply has the key {@code done}, or {@code failure}
 * with the message and exit code that the command would give. Before it may come {@code text} and {@code warning}.
 */
public final class Server {
    /** Raised whenever a request or a reply changes its meaning. The Python package has the same number. */
    private static final int PROTOCOL = 1;

    /** With its client gone, a solve has this long to end its step and save. The last checkpoint stands either way. */
    private static final int GRACE_SECONDS = 5;

    private final Pipe pipe;
    private final Map<List<String>, Services> services = new HashMap<>();
    private final Map<Long, OpenSolution> solutions = new HashMap<>();
    private final Set<List<Object>> warmed = new HashSet<>();
    private final AtomicBoolean stop = new AtomicBoolean();

    /** What all requests have. Those about a solution name it by a number that the client chose. */
    record Request(String op, long id, List<Long> released, List<String> plugins, String folder) {}

    public Server(InputStream in, OutputStream out) {
        pipe = new Pipe(in, out);
    }

    public void run() throws InterruptedException {
        BlockingQueue<Optional<Pipe.Message>> requests = new LinkedBlockingQueue<>();
        Thread.ofPlatform().daemon().name("fpinn-requests").start(() -> listen(requests));
        pipe.send(Map.of("protocol", PROTOCOL, "version", Registry.version()));
        for (var next = requests.take(); next.isPresent(); next = requests.take()) {
            answer(next.get());
        }
    }

    private void listen(BlockingQueue<Optional<Pipe.Message>> requests) {
        try {
            for (var next = pipe.receive(); next.isPresent(); next = pipe.receive()) {
                stop.set(next.get().header().has("stop"));
                if (!stop.get()) {
                    requests.add(next);
                }
            }
        } catch (IOException e) {
            System.err.println("the request cannot be read: " + e.getMessage());
        } finally {
            stop.set(true);
            requests.add(Optional.empty());
            CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS)
                    .execute(() -> Runtime.getRuntime().halt(1));
        }
    }

    private void answer(Pipe.Message message) {
        Services used = null;
        try {
            Request request = message.as(Request.class);
            request.released().forEach(solutions::remove);
            used = services.computeIfAbsent(
                    request.plugins(),
                    folders -> Services.of(
                            Registry.load(folders.stream().map(Path::of).toList())));
            if (request.op().equals("evaluate")) {
                pipe.send(
                        Map.of("done", true),
                        solution(request).evaluate(message.as(OpenSolution.Query.class), message.numbers()));
            } else {
                pipe.send(Map.of("done", perform(request, message, used)));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError failure) {
            var text = new StringWriter();
            int code = FailureMessages.report(
                    failure, Optional.ofNullable(used).map(Services::registry), new PrintWriter(text));
            pipe.send(Map.of("failure", text.toString().strip(), "code", code));
        }
    }

    private Object perform(Request request, Pipe.Message message, Services used) throws IOException {
        Path folder = Path.of(request.folder());
        return switch (request.op()) {
            case "solve" -> message.as(SolveRequest.class).solve(folder, used, pipe, stop::get);
            case "load" -> {
                var solution = new OpenSolution(StoredRun.open(folder, used.loader()));
                // The code that is compiled for one solution serves every later one of its kind.
                if (warmed.add(solution.kind())) {
                    solution.warmUp();
                }
                solutions.put(request.id(), solution);
                yield solution.description();
            }
            case "card" ->
                Report.card(
                        solution(request).stored().ended(),
                        message.header().path("field").asInt());
            case "report" -> Report.write(solution(request).stored().ended(), folder);
            default -> throw new BadInputException("there is no request " + request.op());
        };
    }

    private OpenSolution solution(Request request) {
        return Objects.requireNonNull(solutions.get(request.id()), "the solution is not loaded");
    }
}
