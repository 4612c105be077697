package org.fpinn.internal.runtime.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.NearestName;

/** The numeric columns that a reader wants: the coordinates, then the required ones, then the optional ones. */
public record Columns(int dimension, List<String> required, List<String> optional) {
    static final int ABSENT = -1;

    private static final int REPEATED = -2;
    private static final List<String> LETTERS = List.of("x", "y", "z");
    private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\s*+(\\([^()]*+\\)|\\[[^\\[\\]]*+])$");
    private static final Pattern WORDY_UNIT =
            Pattern.compile("(?i)(?<=\\S)( in | / )\\S{1,8}$|(?<=^[xyz])_(m|km|cm|mm|ft)$");
    private static final Pattern SUBSCRIPT = Pattern.compile("^x[_ ](?=[0-9])");

    public Columns {
        required = List.copyOf(required);
        optional = List.copyOf(optional);
    }

    /** Returns the names of the columns that every table must have. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= dimension; i++) {
            names.add("x" + i);
        }
        names.addAll(required);
        return names;
    }

    int needed() {
        return dimension + required.size();
    }

    /** Lists the needed names briefly, for a message. */
    String summary() {
        List<String> names = dimension <= 3 ? names() : new ArrayList<>(List.of("x1 to x" + dimension));
        if (dimension > 3) {
            names.addAll(required);
        }
        return String.join(", ", names);
    }

    /** Whether a header gives a unit as in "x in m", "x / m" or "x_m". */
    static boolean hasWordyUnit(List<String> header) {
        return header.stream().anyMatch(name -> WORDY_UNIT.matcher(name).find());
    }

    /** Counts the coordinates that a header names. */
    int coordinatesIn(List<String> header) {
        return (int) Arrays.stream(find(index(header)), 0, dimension)
                .filter(position -> position != ABSENT)
                .count();
    }

    /** Returns where a header has each wanted column, or refuses it. Only optional columns may be absent. */
    int[] positions(List<String> header, TextLine line) {
        Map<String, Integer> index = index(header);
        int[] positions = find(index);
        List<String> names = names();
        names.addAll(optional);
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] == REPEATED) {
                throw line.refusal("two columns are named " + names.get(i) + "; rename or remove one");
            }
            if (positions[i] == ABSENT && i < needed()) {
                throw line.refusal("there is no column " + names.get(i) + " in " + Excerpt.quoted(line.text())
                        + "; the header must name " + summary() + hint(names.get(i), header, index));
            }
        }
        for (String surplus : List.of("x0", "x" + (dimension + 1))) {
            if (index.containsKey(surplus) && index.containsKey("x1")) {
                throw line.refusal("there is a column " + surplus + ", but the problem's columns are " + summary()
                        + "; check that the file belongs to this problem, or rename that column");
            }
        }
        return positions;
    }

    private String hint(String missing, List<String> header, Map<String, Integer> index) {
        if (index.containsKey("x0")) {
            return " (coordinates count from 1)";
        }
        if (missing.startsWith("x") && dimension <= LETTERS.size()) {
            return " (or " + String.join(", ", LETTERS.subList(0, dimension)) + " for the coordinates)";
        }
        return missing.startsWith("x")
                ? ""
                : NearestName.of(
                                missing,
                                header.stream()
                                        .filter(name -> name.length() > 1)
                                        .toList())
                        .map(near -> " (rename " + Excerpt.quoted(near) + "?)")
                        .orElse("");
    }

    private int[] find(Map<String, Integer> index) {
        int[] positions = new int[needed() + optional.size()];
        List<String> names = names();
        names.addAll(optional);
        boolean letters = dimension <= LETTERS.size()
                && index.containsKey("x")
                && !index.keySet().containsAll(names.subList(0, dimension));
        for (int i = 0; i < positions.length; i++) {
            String name =
                    letters && i < dimension ? LETTERS.get(i) : names.get(i).toLowerCase(Locale.ROOT);
            positions[i] = index.getOrDefault(name, ABSENT);
        }
        return positions;
    }

    /** Maps names to positions. A name as written wins over one that is reached by dropping a unit, as in "x (m)". */
    private static Map<String, Integer> index(List<String> header) {
        Map<String, Integer> exact = new HashMap<>();
        Map<String, Integer> loose = new HashMap<>();
        for (int i = 0; i < header.size(); i++) {
            String name = Excerpt.printable(header.get(i)).strip().toLowerCase(Locale.ROOT);
            exact.merge(name, i, (first, second) -> REPEATED);
            if (name.length() <= 100) {
                String bare = SUBSCRIPT
                        .matcher(UNIT.matcher(WORDY_UNIT.matcher(name).replaceFirst(""))
                                .replaceFirst(""))
                        .replaceFirst("x");
                loose.merge(bare.equals("time") ? "t" : bare, i, (first, second) -> REPEATED);
            }
        }
        loose.putAll(exact);
        return loose;
    }
}
