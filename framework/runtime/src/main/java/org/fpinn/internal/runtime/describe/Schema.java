package org.fpinn.internal.runtime.describe;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.bind.TreeWriter;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.RunFileKeys.DataOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.EigenvalueOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.ObservationOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TermOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TopOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.UnknownOptions;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.document.YamlReader;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.spi.Option;

/** The JSON Schema of run files, in draft 7, which editors support best. Any number may also be a formula's text. */
public final class Schema {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Schema() {}

    public static String json(Registry registry) {
        ObjectNode root = object().put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "fpinn run file");
        root.setAll(record(TopOptions.class));
        root.putArray("oneOf").add(requiring("equation")).add(requiring("equations"));

        ObjectNode equation =
                record(DataOptions.class).put("description", "The time derivative plus the terms equals the source.");

        property(equation, "time", reference(ExtensionPoint.TIME));
        property(equation, "terms", oneOrMany(reference(ExtensionPoint.OPERATOR)));
        property(equation, "solution", reference(ExtensionPoint.SOLUTION));

        ObjectNode numbers = oneOrMany(types("number", "string"));
        property(root, "parameters", named("Numbers and lists that formulas and options refer to by name.", numbers));
        property(
                root,
                "$schema",
                types("string").put("description", "Where an editor finds this schema. fpinn passes over it."));
        property(root, "domain", reference(ExtensionPoint.DOMAIN));
        property(root, "equation", equation);
        property(root, "equations", named("The equation of each field of a system, by the field's name.", equation));
        property(root, "eigenvalues", anyOf(record(EigenvalueOptions.class), types("integer", "string")));
        property(root, "method", reference(ExtensionPoint.METHOD));
        property(root, "preset", reference(ExtensionPoint.PRESET));
        for (Registered method : registry.topLevelMethods()) {
            method.options().forEach(spec -> property(root, spec.key(), option(spec)));
        }
        RunFileKeys.SHARED_SECTIONS.forEach((key, shared) -> {
            ObjectNode section = root.path("properties").get(key) instanceof ObjectNode own ? own : record(shared);
            OptionSpec.of(shared).forEach(spec -> property(section, spec.key(), option(spec)));
            property(root, key, section(section));
        });
        property(
                root,
                "unknowns",
                named("Parameters to find from the observations.", anyOf(record(UnknownOptions.class), numbers)));
        property(root, "observations", anyOf(record(ObservationOptions.class), types("string")));
        property(
                root,
                "plugins",
                named("The outside plugins that a saved run used, with their versions.", types("string", "number")));
        property(
                root,
                RunFileKeys.SWEEP,
                oneOrMany(types("object", "null"))
                        .put("description", "For fpinn sweep: lists of values by key path, or a list of cases."));

        ObjectNode definitions = root.putObject("definitions");
        for (ExtensionPoint point : registry.points()) {
            definitions.set(name(point), choice(point, registry));
        }
        return allowingNull(root).toPrettyString();
    }

    /** A key whose value is null counts as absent. */
    private static JsonNode allowingNull(JsonNode schema) {
        schema.forEach(Schema::allowingNull);
        if (schema.has("type") && schema.get("properties") instanceof ObjectNode keys) {
            for (String key : keys.propertyStream().map(Map.Entry::getKey).toList()) {
                if (schema.path("required")
                                .valueStream()
                                .noneMatch(required -> required.asText().equals(key))
                        && keys.get(key) instanceof ObjectNode own
                        && !own.isEmpty()) {
                    ObjectNode either = anyOf(own, types("null"));
                    Stream.of("description", "default")
                            .filter(own::has)
                            .forEach(remark -> either.set(remark, own.remove(remark)));
                    keys.set(key, either);
                }
            }
        }
        if (schema instanceof ObjectNode mapping && schema.get("additionalProperties") instanceof ObjectNode each) {
            mapping.set("additionalProperties", anyOf(each, types("null")));
        }
        return schema;
    }

    private static ObjectNode requiring(String key) {
        ObjectNode schema = object();
        schema.putArray("required").add(key);
        property(schema, key, types("object"));
        return schema;
    }

    /** A name alone, or a mapping whose {@code type} selects the keys that it may have. */
    private static ObjectNode choice(ExtensionPoint point, Registry registry) {
        List<Registered> extensions = registry.all(point);
        if (extensions.isEmpty()) {
            return object().put("description", "The " + point.noun() + ". No plugin that is loaded has one.")
                    .set("not", object());
        }
        ObjectNode names = object();
        ArrayNode all = names.putArray("enum");
        ArrayNode bare = JSON.createArrayNode();
        ObjectNode mapping = types("object");
        property(mapping, "type", names);
        if (registry.optionAt(point)
                .filter(spec -> spec.hasDefault() && spec.type().depth() == 0)
                .isEmpty()) {
            mapping.putArray("required").add("type");
        }
        ArrayNode cases = mapping.putArray("allOf");
        for (Registered extension : extensions) {
            all.add(extension.name());
            if (extension.options().stream().noneMatch(OptionSpec::isRequired)) {
                bare.addObject().put("const", extension.name()).put("description", extension.description());
            }
            ObjectNode keys = record(extension.extension().options()).put("description", extension.description());
            property(keys, "type", object());
            if (point.equals(ExtensionPoint.OPERATOR)) {
                OptionSpec.of(TermOptions.class).forEach(spec -> property(keys, spec.key(), option(spec)));
            }
            ObjectNode condition = object();
            property(condition, "type", object().put("const", extension.name()));
            condition.putArray("required").add("type");
            cases.addObject().<ObjectNode>set("if", condition).set("then", keys);
        }
        return object().put("description", "The " + point.noun() + ".").set("anyOf", bare.add(mapping));
    }

    private static ObjectNode record(Class<?> type) {
        ObjectNode schema = types("object").put("additionalProperties", false);
        for (OptionSpec spec : OptionSpec.of(type)) {
            property(schema, spec.key(), option(spec));
            if (spec.isRequired()) {
                schema.withArrayProperty("required").add(spec.key());
            }
        }
        return schema;
    }

    private static ObjectNode option(OptionSpec spec) {
        ObjectNode schema = value(spec.type(), spec.option())
                .put("description", spec.option().help());
        if (spec.hasDefault()) {
            schema.set(
                    "default", json(YamlReader.value(spec.option().byDefault(), new YamlNode.Origin(spec.key(), 0))));
        }
        return schema;
    }

    private static JsonNode json(YamlNode node) {
        return switch (node) {
            case YamlNode.Scalar(String text, YamlNode.Origin _) ->
                JSON.valueToTree(text.matches("true|false") ? Boolean.valueOf(text) : TreeWriter.numeric(text));
            case YamlNode.Sequence list ->
                JSON.createArrayNode()
                        .addAll(list.items().stream().map(Schema::json).toList());
            case YamlNode.Mapping mapping -> {
                ObjectNode keys = object();
                mapping.entries().forEach((key, value) -> keys.set(key, json(value)));
                yield keys;
            }
            default -> JSON.nullNode();
        };
    }

    private static ObjectNode value(OptionType type, Option bounds) {
        return switch (type.kind()) {
            case INT, LONG -> bounded(types("integer", "string"), bounds);
            case NUMBER, FIELD, STATE_FUNCTION, COUPLING -> bounded(types("number", "string"), bounds);
            case BOOLEAN ->
                anyOf(
                        types("boolean"),
                        types("string")
                                .put(
                                        "pattern",
                                        "^([Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$"));
            case TEXT -> types("string", "number", "boolean");
            case FILE -> types("string");
            case ENUM -> object().set("enum", JSON.valueToTree(type.words()));
            case ARRAY, LIST -> oneOrMany(value(type.itemType(), bounds));
            case RECORD -> record(type.javaClass());
            case CHOICE -> object().set("allOf", JSON.createArrayNode().add(reference(type.point())));
        };
    }

    private static ObjectNode bounded(ObjectNode schema, Option option) {
        List<String> keywords = List.of("exclusiveMinimum", "minimum", "exclusiveMaximum", "maximum");
        double[] bounds = {option.above(), option.atLeast(), option.below(), option.atMost()};
        for (int i = 0; i < bounds.length; i++) {
            if (Double.isFinite(bounds[i])) {
                schema.put(keywords.get(i), bounds[i]);
            }
        }
        return schema;
    }

    private static ObjectNode named(String description, ObjectNode value) {
        return section(object()).put("description", description).set("additionalProperties", value);
    }

    /** A section whose keys are all commented out is null. */
    private static ObjectNode section(ObjectNode schema) {
        return schema.setAll(types("object", "null"));
    }

    private static ObjectNode oneOrMany(ObjectNode item) {
        return anyOf(item, types("array").set("items", item));
    }

    private static ObjectNode anyOf(ObjectNode first, ObjectNode second) {
        return object().set("anyOf", JSON.createArrayNode().add(first).add(second));
    }

    private static ObjectNode reference(ExtensionPoint point) {
        return object().put("$ref", "#/definitions/" + name(point));
    }

    private static String name(ExtensionPoint point) {
        return point.noun().replace(' ', '-');
    }

    private static ObjectNode types(String... names) {
        return object().set("type", JSON.valueToTree(names.length == 1 ? names[0] : names));
    }

    private static void property(ObjectNode schema, String key, ObjectNode value) {
        schema.withObjectProperty("properties").set(key, value);
    }

    private static ObjectNode object() {
        return JSON.createObjectNode();
    }
}
