package org.fpinn.internal.plugins.tornadovm;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Runs the kernels through TornadoVM. Each task has a graph of its own, built once and compiled at its first launch,
 * and all the graphs of the plan share the memory, which never leaves the device.
 */
final class TornadoProcessor implements Processor {
    /** Two warps or one wavefront. Being fixed, it also spares drivers that compile anew for each size. */
    private static final int WORK_GROUP = 64;

    // The values of TornadoVM's DataTransferMode.
    private static final int EVERY_EXECUTION = 1;
    private static final int UNDER_DEMAND = 2;

    private record Graph(int index, int[] form, double[] page, TornadoObject grid) {}

    private final String name;
    private final String driver;
    private final double[] memory;
    private final Map<KernelCall, Graph> graphs = new HashMap<>();
    private final TornadoObject plan;
    private boolean closed;

    TornadoProcessor(DeviceInfo device, int capacity) {
        name = device.name();
        driver = device.driver();
        memory = new double[capacity];
        List<KernelCall> tasks = KernelCall.all();
        Object snapshots = Array.newInstance(TornadoObject.type("ImmutableTaskGraph"), tasks.size());
        TornadoObject scheduler = TornadoObject.create("GridScheduler");
        for (KernelCall task : tasks) {
            TornadoObject grid = TornadoObject.create("WorkerGrid1D", WORK_GROUP);
            grid.call("setLocalWork", WORK_GROUP, 1, 1);
            Graph graph =
                    new Graph(graphs.size(), new int[KernelCall.FORM_LENGTH], new double[task.pageLength()], grid);
            graphs.put(task, graph);
            String graphName = task.kernel().name().toLowerCase(Locale.ROOT)
                    + (task.kernel().transfers() ? task.pageLength() : "");
            Array.set(
                    snapshots,
                    graph.index(),
                    build(graphName, task.kernel(), graph).as(Object.class));
            scheduler.call("addWorkerGrid", graphName + ".kernel", grid);
        }
        plan = TornadoObject.create("TornadoExecutionPlan", snapshots);
        int colon = device.id().indexOf(':');
        int driverIndex = Integer.parseInt(device.id().substring(0, colon));
        int index = Integer.parseInt(device.id().substring(colon + 1));
        plan.call("withDevice", plan.call("getDevice", driverIndex, index));
        plan.call("withGridScheduler", scheduler);
    }

    private TornadoObject build(String graphName, DeviceKernel kernel, Graph graph) {
        TornadoObject builder = TornadoObject.create("TaskGraph", graphName);
        Object shared = new Object[] {memory};
        // The graph that runs first allocates the memory, and each later one takes it over from the one before.
        // Only the first may persist it, or closing the plan would free it twice.
        if (kernel == DeviceKernel.SUM_PARTS) {
            builder.call("transferToDevice", UNDER_DEMAND, shared).call("persistOnDevice", shared);
        } else {
            builder.call("consumeFromDevice", shared);
        }
        Object[] inputs = kernel.transfers() && kernel != DeviceKernel.SEND
                ? new Object[] {graph.form(), graph.page()}
                : new Object[] {graph.form()};
        builder.call("transferToDevice", EVERY_EXECUTION, inputs);
        if (kernel.transfers()) {
            builder.call("task", "kernel", lambda(kernel), memory, graph.form(), graph.page());
        } else {
            builder.call("task", "kernel", lambda(kernel), memory, graph.form());
        }
        if (kernel.transfers() && kernel != DeviceKernel.RECEIVE) {
            builder.call("transferToHost", EVERY_EXECUTION, new Object[] {graph.page()});
        }
        return builder.call("snapshot");
    }

    /** Release 5 finds the kernel in the task's bytecode, and later ones in its serialized form. A serializable method reference has both. */
    private static Object lambda(DeviceKernel kernel) {
        MethodHandle handle = kernel.handle();
        MethodType type = handle.type();
        MethodType factory =
                MethodType.methodType(TornadoObject.type("common.TornadoFunctions$Task" + type.parameterCount()));
        try {
            return LambdaMetafactory.altMetafactory(
                            MethodHandles.lookup(),
                            "apply",
                            factory,
                            type.erase(),
                            handle,
                            type,
                            LambdaMetafactory.FLAG_SERIALIZABLE)
                    .getTarget()
                    .invoke();
        } catch (Throwable e) {
            throw new IllegalStateException("TornadoVM cannot take " + kernel + " as a task: " + e, e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String driver() {
        return driver;
    }

    @Override
    public int capacity() {
        return memory.length;
    }

    @Override
    public double[] page(KernelCall task) {
        return graph(task).page();
    }

    @Override
    public void launch(KernelCall task, int[] form) {
        if (closed) {
            throw new IllegalStateException("the backend is closed");
        }
        Graph graph = graph(task);
        System.arraycopy(form, 0, graph.form(), 0, form.length);
        graph.grid().call("setGlobalWork", Math.ceilDiv(form[0], WORK_GROUP) * WORK_GROUP, 1, 1);
        // A plan keeps a result for each execution; the view that withGraph returns is dropped with its result.
        plan.call("withGraph", graph.index()).call("execute");
    }

    private Graph graph(KernelCall task) {
        return Objects.requireNonNull(graphs.get(task));
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            plan.call("withAllGraphs");
            plan.call("close");
        }
    }
}
