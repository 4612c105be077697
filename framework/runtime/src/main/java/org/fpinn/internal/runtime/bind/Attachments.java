package org.fpinn.internal.runtime.bind;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.text.Reading;
import org.fpinn.internal.runtime.text.TextDataFile;
import org.fpinn.internal.runtime.text.TextFiles;
import org.fpinn.spi.DataFile;

/** What a run needs besides its text: data files, each read once, and objects that a Java program supplies. */
public final class Attachments {
    private static final String JAVA = "java:";
    private static final int LONGEST_NAME = 100;

    /** A file of many commented rows would bury all else. */
    private static final int MOST_NOTES = 5;

    private final Set<String> notes = new LinkedHashSet<>();
    private int format = RunFileKeys.FORMAT;
    private final Path folder;
    private final Map<String, Object> objects;
    private final Map<Object, Copy> files = new HashMap<>();
    private final Map<String, byte[]> copies = new LinkedHashMap<>();

    /** A data file, with the path of its copy in the run folder. */
    public record Copy(TextDataFile file, String path) {}

    public Attachments(Path folder, Map<String, ?> objects) {
        this.folder = folder;
        this.objects = new LinkedHashMap<>(objects);
    }

    /** Returns whether an entry is a Java object, or the {@code java:} name under which one was saved. */
    public static boolean isObject(Entry entry) {
        return entry.node() instanceof YamlNode.Supplied
                || (entry.node() instanceof YamlNode.Scalar scalar
                        && scalar.text().startsWith(JAVA));
    }

    /** Returns the text that stands for an object in a saved run. */
    public static String reference(Entry entry) {
        return entry.node() instanceof YamlNode.Scalar scalar ? scalar.text() : JAVA + entry.path();
    }

    /** Returns the object that an entry stands for, or nothing if the run was loaded without it. */
    synchronized <T> Optional<T> object(Entry entry, Class<T> type) {
        String name = reference(entry).substring(JAVA.length());
        if (entry.node() instanceof YamlNode.Supplied supplied) {
            objects.put(name, supplied.value());
        }
        Object object = objects.get(name);
        if (object != null && !type.isInstance(object)) {
            throw entry.refuse("is a " + object.getClass().getName() + "; it must be a " + type.getSimpleName());
        }
        return Optional.ofNullable(type.cast(object));
    }

    public <T> T requiredObject(Entry entry, Class<T> type) {
        return object(entry, type).orElseThrow(() -> missing(entry));
    }

    static BadInputException missing(Entry entry) {
        return entry.refuse("was given as a Java object, which a file cannot hold; load this run through the Java API"
                + " and give the object again");
    }

    public synchronized Copy file(Entry entry) {
        if (entry.node() instanceof YamlNode.Supplied(DataFile given, YamlNode.Origin _)) {
            return files.computeIfAbsent(
                    given, _ -> keep(given.name(), given.text().getBytes(UTF_8)));
        }
        String name = entry.text("a file's path");
        try {
            Path path = folder.resolve(name);
            Path found = Files.exists(path) ? path : folder.resolve(name.replace('\\', '/'));
            return files.computeIfAbsent(name, _ -> keep(name, TextFiles.bytes(found)));
        } catch (InvalidPathException e) {
            throw entry.mismatch("be a file's path (" + e.getReason() + ")");
        } catch (BadInputException e) {
            throw e.at(entry.place());
        }
    }

    private Copy keep(String name, byte[] bytes) {
        String plain = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
                .replaceAll("[^A-Za-z0-9._-]|^\\.|^$", "_");
        String last = plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
        String path = "data/" + last;
        for (int count = 2; copies.keySet().stream().anyMatch(path::equalsIgnoreCase); count++) {
            path = "data/" + count + "-" + last;
        }
        copies.put(path, bytes);
        return new Copy(new TextDataFile(name, bytes, new Reading(format == 1, this::note)), path);
    }

    /** Says which format the run file has, before any data file is read. */
    public void setFormat(int given) {
        format = given;
    }

    public int format() {
        return format;
    }

    private synchronized void note(String remark) {
        notes.add(
                notes.size() < MOST_NOTES || notes.contains(remark)
                        ? remark
                        : "further remarks on the data files are left out");
    }

    /** Returns how the files were taken, where another reading was possible. */
    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized Map<String, byte[]> copies() {
        return new LinkedHashMap<>(copies);
    }

    public synchronized Map<String, Object> objects() {
        return new LinkedHashMap<>(objects);
    }
}
