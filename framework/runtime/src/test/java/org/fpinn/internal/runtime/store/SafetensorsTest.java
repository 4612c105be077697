package org.fpinn.internal.runtime.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.SplittableRandom;
import org.fpinn.spi.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetensorsTest {
    private static final byte[] FILE = Safetensors.encode(
            "model",
            new TensorFile(
                    Map.of("note", "\u03b1 \"quoted\"\n"),
                    Map.of(
                            "a",
                            new Tensor(new int[] {2, 3}, new double[] {1, 2, 3, 4, 5, 6}),
                            "b",
                            Tensor.vector(-0.5))));

    @Test
    void theBytesAreLaidOutAsTheSpecificationSays() throws Exception {
        ByteBuffer bytes = ByteBuffer.wrap(FILE).order(LITTLE_ENDIAN);
        int length = (int) bytes.getLong(0);
        var json = new ObjectMapper();
        JsonNode header = json.readTree(new String(FILE, 8, length, UTF_8));

        assertThat(length % 8).isZero();
        assertThat(FILE).hasSize(8 + length + 56);
        assertThat(header.get("a"))
                .isEqualTo(json.readTree("{\"dtype\":\"F64\",\"shape\":[2,3],\"data_offsets\":[0,48]}"));
        assertThat(header.get("b"))
                .isEqualTo(json.readTree("{\"dtype\":\"F64\",\"shape\":[1],\"data_offsets\":[48,56]}"));
        assertThat(header.get("__metadata__")).allMatch(JsonNode::isTextual);
        assertThat(header.at("/__metadata__/format_version").asText()).isEqualTo("3");
        assertThat(bytes.getDouble(8 + length + 8)).isEqualTo(2);
        assertThat(bytes.getDouble(8 + length + 48)).isEqualTo(-0.5);
        assertThat(header.at("/__metadata__/sha256").asText())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256")
                                .digest(Arrays.copyOfRange(FILE, 99, FILE.length))));
    }

    @Test
    void anyTensorsComeBackWithTheSameBits() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            Map<String, Tensor> tensors = new HashMap<>();
            for (int i = random.nextInt(5); i > 0; i--) {
                int[] shape = random.ints(random.nextInt(4), 0, 4).toArray();
                int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
                tensors.put(
                        "t" + i,
                        new Tensor(
                                shape,
                                random.longs(size)
                                        .mapToDouble(Double::longBitsToDouble)
                                        .toArray()));
            }
            var written = new TensorFile(Map.of("text", "\u00e9".repeat(trial)), tensors);

            TensorFile read = Safetensors.decode("model", Safetensors.encode("model", written));

            assertThat(read.metadata()).isEqualTo(written.metadata());
            assertThat(read.tensors()).containsOnlyKeys(tensors.keySet());
            tensors.forEach((name, tensor) -> {
                assertThat(read.tensors().get(name).shape()).isEqualTo(tensor.shape());
                assertThat(read.tensors().get(name).data()).isEqualTo(tensor.data());
            });
        }
    }

    @Test
    void everyTruncationIsCalledOne() {
        for (int length = 0; length < FILE.length; length++) {
            byte[] cut = Arrays.copyOf(FILE, length);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Safetensors.decode("model", cut))
                    .withMessageContaining("cut short");
        }
    }

    @Test
    void aFlippedBitInAnyByteIsNoticed() {
        for (int i = 0; i < FILE.length; i++) {
            byte[] damaged = FILE.clone();
            damaged[i] ^= (byte) (1 << (i % 8));
            assertThatIllegalArgumentException()
                    .as("byte %d", i)
                    .isThrownBy(() -> Safetensors.decode("model", damaged));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format_version":"3" | "format_version":"4"              | format version 4
            "kind":"model"       | "kind":"checkpoint"               | not marked as an fpinn model
            F64                  | F32                               | not of type F64
            [2,3]                | [2,4]                             | does not match its size
            [2,3]                | [-2,-3]                           | header is damaged
            [2,3]                | [1073741824,1073741824,16,6]      | does not match its size
            [48,56]              | [40,48]                           | overlap
            [48,56]              | [4294967344,4294967352]           | header is damaged
            "b":                 | "a":                              | header is damaged
            """)
    void aWrongHeaderIsRefusedEvenWithARightChecksum(String right, String wrong, String reason) {
        byte[] file = new String(FILE, ISO_8859_1).replace(right, wrong).getBytes(ISO_8859_1);
        ByteBuffer.wrap(file).order(LITTLE_ENDIAN).putLong(file.length - 8 - 56);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Safetensors.decode("model", Safetensors.seal(file)))
                .withMessageContaining(reason);
    }
}
