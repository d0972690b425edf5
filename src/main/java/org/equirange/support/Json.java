package org.equirange.support;

import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.OptionalDouble;
import org.equirange.panel.Keyed;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** JSON to and from maps, lists, numbers and text. Values are written as {@link StoredValues} has them. */
public final class Json {
    private Json() {}

    /** Built on first use, so that a command that prints no JSON does not wait for it. */
    private static final class Mapper {
        static final JsonMapper PLAIN = JsonMapper.builder()
                .enable(DeserializationFeature.USE_LONG_FOR_INTS)
                .addModule(new SimpleModule()
                        .addSerializer(Double.class, new PlainValue())
                        .addSerializer(OptionalDouble.class, new PlainValue())
                        .addSerializer(Keyed.class, new PlainValue())
                        .addSerializer(OffsetDateTime.class, ToStringSerializer.instance)
                        .addSerializer(Path.class, ToStringSerializer.instance))
                .defaultPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                                .withArrayEmptySeparator("")
                                .withObjectEmptySeparator(""))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                        .withArrayIndenter(new DefaultIndenter("  ", "\n")))
                .build();
    }

    private static final class PlainValue extends ValueSerializer<Object> {
        @Override
        public void serialize(Object any, JsonGenerator json, SerializationContext context) {
            Object value = StoredValues.value(any);
            if (value instanceof Number number) {
                json.writeNumber(StoredValues.text(number));
            } else if (value == null) {
                json.writeNull();
            } else {
                json.writeString(value.toString());
            }
        }
    }

    public static String line(Object value) {
        return Mapper.PLAIN.writeValueAsString(value);
    }

    public static String pretty(Object value) {
        return Mapper.PLAIN.writerWithDefaultPrettyPrinter().writeValueAsString(value);
    }

    /** An object with its first member. */
    public static JsonObject object(String key, @Nullable Object value) {
        return new JsonObject().with(key, value);
    }

    public static Map<?, ?> parseObject(String text) {
        return parse(text) instanceof Map<?, ?> object ? object : Map.of();
    }

    /** Whole numbers come back as longs. */
    public static @Nullable Object parse(String text) {
        return text.isBlank() ? null : Mapper.PLAIN.readValue(text, Object.class);
    }
}
