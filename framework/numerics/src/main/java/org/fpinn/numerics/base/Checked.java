package org.fpinn.numerics.base;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Field;
import org.fpinn.spi.NotFiniteException;

/** Evaluates the user's functions, and names the function and the point when a value is not finite. */
public final class Checked {
    private static final int COORDINATES_SHOWN = 6;

    private Checked() {}

    public static double value(Field field, String name, double[] x, double t) {
        double value = field.value(x, t);
        if (!Double.isFinite(value)) {
            throw failure(describe(name, field) + " is " + value, x, t);
        }
        return value;
    }

    /** {@return the derivative of a function along a unit vector} */
    public static double slope(Field field, String name, double[] x, double t, double length, double[] direction) {
        double[] gradient = new double[x.length];
        field.gradient(x, t, length, gradient);
        double slope = Vectors.dot(gradient, direction);
        if (!Double.isFinite(slope)) {
            throw failure("the gradient of " + describe(name, field) + " is " + slope, x, t);
        }
        return slope;
    }

    public static NotFiniteException failure(String what, double[] x, double t) {
        return new NotFiniteException(what + " at " + place(x, t));
    }

    /** {@return a point as messages show it} */
    public static String place(double[] x, double t) {
        List<String> shown = new ArrayList<>();
        for (int i = 0; i < Math.min(x.length, COORDINATES_SHOWN); i++) {
            shown.add(Double.toString(x[i]));
        }
        if (x.length > COORDINATES_SHOWN) {
            shown.add("...");
        }
        return "x = (" + String.join(", ", shown) + ")" + (t == 0 ? "" : ", t = " + t);
    }

    /**
     * {@return a function's name for messages, with its text if it is a formula} A lambda has no text worth showing.
     */
    public static String describe(String name, Object function) {
        String text = function.toString();
        if (function.getClass().isHidden() || text.contains("@")) {
            return name;
        }
        return name + " (" + (text.length() > 200 ? text.substring(0, 200) + "..." : text) + ")";
    }
}
