package org.fpinn.internal.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Messages over two streams. A message is a line of JSON, and then as many little-endian doubles as its key {@code numbers}
 * says. Those that go out start with a mark, since a driver's native code may print between them.
 */
final class Pipe {
    static final String MARK = "\u001e";

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private final InputStream in;
    private final OutputStream out;

    record Message(JsonNode header, double[] numbers) {
        <T> T as(Class<T> type) {
            return JSON.convertValue(header, type);
        }
    }

    Pipe(InputStream in, OutputStream out) {
        this.in = new BufferedInputStream(in);
        this.out = out;
    }

    /** Returns the next message, or nothing once the other end has closed. */
    Optional<Message> receive() throws IOException {
        var line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                return Optional.empty();
            }
            line.write(next);
        }
        JsonNode header = JSON.readTree(line.toByteArray());
        double[] numbers = new double[header.path("numbers").asInt()];
        byte[] bytes = in.readNBytes(Math.multiplyExact(Double.BYTES, numbers.length));
        if (bytes.length < Double.BYTES * numbers.length) {
            return Optional.empty();
        }
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
        return Optional.of(new Message(header, numbers));
    }

    /** Sends a message, if anyone is left to read it. */
    synchronized void send(Map<String, ?> header, double... numbers) {
        Map<String, Object> counted = new HashMap<>(header);
        counted.put("numbers", numbers.length);
        try {
            byte[] line = (MARK + JSON.writeValueAsString(counted) + "\n").getBytes(UTF_8);
            ByteBuffer bytes = ByteBuffer.allocate(line.length + Double.BYTES * numbers.length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(line);
            bytes.asDoubleBuffer().put(numbers);
            out.write(bytes.array());
            out.flush();
        } catch (IOException closed) {
            // The reading thread sees the end too, and stops the work.
        }
    }
}
