package org.fpinn.internal.runtime.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.spi.Tensor;

/**
 * The safetensors format, for doubles: the length of a JSON header in eight bytes, that header, and the tensors one
 * after another, all little-endian.
 *
 * <p>The metadata start with {@code sha256}, the digest of all of the file that follows it. Then come {@code kind} and
 * {@code format_version}. The same contents always give the same bytes.
 */
public final class Safetensors {
    private static final String METADATA = "__metadata__";
    private static final int DIGEST_START = Long.BYTES + "{\"__metadata__\":{\"sha256\":\"".length();
    private static final int DIGEST_LENGTH = 64;
    private static final int LONGEST_HEADER = 100_000_000;
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(LONGEST_HEADER)
                            .maxNestingDepth(3)
                            .maxTokenCount(100_000)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private record Entry(String name, int[] shape, long start, long end) {}

    private Safetensors() {}

    public static byte[] encode(String kind, TensorFile contents) {
        ObjectNode header = JSON.createObjectNode();
        ObjectNode metadata = header.putObject(METADATA)
                .put("sha256", "0".repeat(DIGEST_LENGTH))
                .put("kind", kind)
                .put("format_version", String.valueOf(RunFileKeys.FORMAT));
        contents.metadata().forEach(metadata::put);
        long size = 0;
        for (var tensor : contents.tensors().entrySet()) {
            long start = size;
            size += (long) Double.BYTES * tensor.getValue().data().length;
            ObjectNode entry = header.putObject(tensor.getKey()).put("dtype", "F64");
            Arrays.stream(tensor.getValue().shape()).forEach(entry.putArray("shape")::add);
            entry.putArray("data_offsets").add(start).add(size);
        }
        byte[] json = header.toString().getBytes(UTF_8);
        // Spaces align the data, so that readers can map them.
        byte[] padding = " ".repeat(Math.floorMod(-json.length, Double.BYTES)).getBytes(UTF_8);
        int length = json.length + padding.length;
        ByteBuffer file =
                ByteBuffer.allocate(Math.toIntExact(size + Long.BYTES + length)).order(LITTLE_ENDIAN);
        var numbers = file.putLong(length).put(json).put(padding).asDoubleBuffer();
        contents.tensors().values().forEach(tensor -> numbers.put(tensor.data()));
        return seal(file.array());
    }

    /** Writes the digest into a file's bytes, and returns them. */
    static byte[] seal(byte[] file) {
        System.arraycopy(digest(file).getBytes(UTF_8), 0, file, DIGEST_START, DIGEST_LENGTH);
        return file;
    }

    /** Throws IllegalArgumentException, with the reason, unless the bytes are a whole file of this kind. */
    public static TensorFile decode(String kind, byte[] file) {
        require(file.length > DIGEST_START + DIGEST_LENGTH, "it is cut short at " + file.length + " bytes");
        ByteBuffer buffer = ByteBuffer.wrap(file).order(LITTLE_ENDIAN);
        long length = buffer.getLong();
        require(length > 0 && length <= LONGEST_HEADER && file[Long.BYTES] == '{', "it is not a safetensors file");
        require(length <= buffer.remaining(), "it is cut short at " + file.length + " bytes");
        JsonNode header = parse(file, (int) length);
        Map<String, String> metadata = metadata(header, kind);
        List<Entry> entries = entries(header);
        long end = entries.isEmpty() ? 0 : entries.getLast().end();
        long present = buffer.remaining() - length;
        require(present >= end, "it is cut short by " + (end - present) + " bytes");
        require(present == end, "it has bytes after its last tensor");
        require(digest(file).equals(metadata.remove("sha256")), "its checksum does not match, so it is damaged");

        var numbers = buffer.position(Long.BYTES + (int) length).asDoubleBuffer();
        Map<String, Tensor> tensors = new HashMap<>();
        for (Entry entry : entries) {
            double[] data = new double[(int) ((entry.end() - entry.start()) / Double.BYTES)];
            numbers.get(data);
            tensors.put(entry.name(), new Tensor(entry.shape(), data));
        }
        return new TensorFile(metadata, tensors);
    }

    private static JsonNode parse(byte[] file, int length) {
        try {
            return JSON.readTree(new String(file, Long.BYTES, length, UTF_8));
        } catch (IOException e) {
            throw new IllegalArgumentException("its header is damaged", e);
        }
    }

    private static Map<String, String> metadata(JsonNode header, String kind) {
        Map<String, String> metadata = new HashMap<>();
        for (var property : header.path(METADATA).properties()) {
            require(property.getValue().isTextual(), "its header is damaged");
            metadata.put(property.getKey(), property.getValue().asText());
        }
        require(kind.equals(metadata.remove("kind")), "it is not marked as an fpinn " + kind);
        String version = String.valueOf(metadata.remove("format_version"));
        require(version.matches("[0-9]{1,9}"), "it has no format version");
        requireKnown(Integer.parseInt(version));
        return metadata;
    }

    /** Throws IllegalArgumentException unless this release reads a format version. */
    static void requireKnown(int version) {
        require(
                version >= 1 && version <= RunFileKeys.FORMAT,
                "it has format version " + version + " and this fpinn reads versions 1 to " + RunFileKeys.FORMAT
                        + ", so it needs the fpinn that wrote it");
    }

    /** Returns the tensors in the order of their bytes, which neither overlap nor leave holes. */
    private static List<Entry> entries(JsonNode header) {
        List<Entry> entries = new ArrayList<>();
        for (var property : header.properties()) {
            if (!property.getKey().equals(METADATA)) {
                entries.add(entry(property.getKey(), property.getValue()));
            }
        }
        entries.sort(Comparator.comparingLong(Entry::start).thenComparingLong(Entry::end));
        long end = 0;
        for (Entry entry : entries) {
            require(entry.start() == end, "its tensors overlap or leave a hole");
            end = entry.end();
        }
        return entries;
    }

    private static Entry entry(String name, JsonNode entry) {
        require(entry.path("dtype").asText().equals("F64"), "it has a tensor that is not of type F64");
        int[] shape = naturals(entry.path("shape"));
        int[] offsets = naturals(entry.path("data_offsets"));
        // A double holds every product that could match exactly, and does not wrap around.
        double bytes = Arrays.stream(shape).asDoubleStream().reduce(Double.BYTES, (a, b) -> a * b);
        require(offsets.length == 2 && offsets[1] - offsets[0] == bytes, "a tensor's shape does not match its size");
        return new Entry(name, shape, offsets[0], offsets[1]);
    }

    private static int[] naturals(JsonNode list) {
        require(
                list.isArray() && list.valueStream().allMatch(item -> item.isInt() && item.intValue() >= 0),
                "its header is damaged");
        return list.valueStream().mapToInt(JsonNode::intValue).toArray();
    }

    private static String digest(byte[] file) {
        int start = DIGEST_START + DIGEST_LENGTH;
        return Hashing.sha256().hashBytes(file, start, file.length - start).toString();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
