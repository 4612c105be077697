package org.fpinn.internal.runtime.bind;

import java.util.List;
import java.util.Set;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.formula.Formula;

/** The fields that a term's formulas may use, and the number of the one whose equation it is in. */
public record FieldNames(List<String> names, int own) {
    public static final FieldNames ONE = new FieldNames(List.of("u"), 0);

    /** Returns the names of a system's fields, which must mean nothing else in a formula. */
    public static List<String> of(Entry section, Entry parameters, Entry unknowns) {
        for (String name : section.keys()) {
            if (!name.equals("u")) {
                Parameters.checkName(name, section.get(name));
            }
            if (parameters.get(name).isPresent()
                    || unknowns.get(name).isPresent()
                    || Set.of("y", "z", "e", "error").contains(name)
                    || Formula.isFunction(name)) {
                throw section.get(name)
                        .refuse("has a name that means something else in formulas or tables; choose another");
            }
        }
        return section.keys();
    }
}
