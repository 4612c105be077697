package org.fpinn.internal.plugins.tornadovm;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.fpinn.internal.plugins.tornadovm.kernels.Layers;
import org.fpinn.internal.plugins.tornadovm.kernels.MatrixProducts;
import org.fpinn.internal.plugins.tornadovm.kernels.Nodes;
import org.fpinn.internal.plugins.tornadovm.kernels.RayBlocks;
import org.fpinn.internal.plugins.tornadovm.kernels.Sums;
import org.fpinn.internal.plugins.tornadovm.kernels.Transfers;

/** Names every kernel's method. */
enum DeviceKernel {
    SUM_PARTS(Sums.class, "sumParts"),
    GATHER(Sums.class, "gather"),
    PRODUCT(MatrixProducts.class, "product"),
    FORWARD(Layers.class, "forward"),
    BACKWARD(Layers.class, "backward"),
    WEIGH(Layers.class, "weigh"),
    PROJECT_ROWS(RayBlocks.class, "projectRows"),
    CONTRACT_ROWS(RayBlocks.class, "contractRows"),
    EXPAND(Nodes.class, "expand"),
    MULTIPLY(Transfers.class, "multiply"),
    RECEIVE(Transfers.class, "receive"),
    SEND(Transfers.class, "send");

    private final Class<?> owner;
    private final String method;

    DeviceKernel(Class<?> owner, String method) {
        this.owner = owner;
        this.method = method;
    }

    Class<?> owner() {
        return owner;
    }

    /** Whether it takes a page as its third argument. */
    boolean transfers() {
        return owner == Transfers.class;
    }

    MethodHandle handle() {
        MethodType type = MethodType.methodType(void.class, double[].class, int[].class);
        try {
            return MethodHandles.lookup()
                    .findStatic(owner, method, transfers() ? type.appendParameterTypes(double[].class) : type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("no kernel " + method, e);
        }
    }
}
