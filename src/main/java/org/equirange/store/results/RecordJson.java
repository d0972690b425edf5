package org.equirange.store.results;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Method;
import org.equirange.pricing.message.Argument;
import org.equirange.pricing.search.Screen;
import org.equirange.pricing.search.WordScreen;
import org.equirange.read.tables.UserTable;
import org.equirange.support.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.module.SimpleModule;

/**
 * The stored form of studies, methods and findings: each record as a JSON object of its components. The records belong
 * to the public API, whose names never change. A component that a later release adds must be optional.
 */
final class RecordJson {
    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS, property = "type")
    private interface Polymorphic {}

    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
    @com.fasterxml.jackson.annotation.JsonIgnoreProperties("pattern")
    private abstract static class WordScreenForm {
        @JsonCreator
        @SuppressWarnings("unused") // Only its annotations are read.
        WordScreenForm(@JsonProperty("words") List<String> words, @JsonProperty("excluding") boolean excluding) {}
    }

    /** Each type of argument has components of its own names, so no class name is stored. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
    private interface Deduced {}

    /** The tables that one call writes or may read, by their digests. */
    private record Tables(Consumer<UserTable> written, Function<String, Optional<UserTable>> stored) {}

    private static final class TableWriter extends ValueSerializer<UserTable> {
        @Override
        public void serialize(UserTable table, JsonGenerator json, SerializationContext context) {
            ((Tables) context.getAttribute(Tables.class)).written().accept(table);
            json.writeString(table.digest());
        }
    }

    private static final class TableReader extends ValueDeserializer<UserTable> {
        @Override
        public UserTable deserialize(JsonParser json, DeserializationContext context) {
            return ((Tables) context.getAttribute(Tables.class))
                    .stored()
                    .apply(json.getString())
                    .orElseThrow();
        }
    }

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .changeDefaultVisibility(visible -> visible.withIsGetterVisibility(JsonAutoDetect.Visibility.NONE))
            .polymorphicTypeValidator(BasicPolymorphicTypeValidator.builder()
                    .allowIfSubType("org.equirange.")
                    .build())
            .addModule(new SimpleModule()
                    .addSerializer(UserTable.class, new TableWriter())
                    .addDeserializer(UserTable.class, new TableReader()))
            .addMixIn(Method.class, Polymorphic.class)
            .addMixIn(Finding.class, Polymorphic.class)
            .addMixIn(Screen.class, Polymorphic.class)
            .addMixIn(Argument.class, Deduced.class)
            .registerSubtypes(Argument.class.getPermittedSubclasses())
            .addMixIn(WordScreen.class, WordScreenForm.class)
            .build();

    private RecordJson() {}

    static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    /** Writes only the digest of a user's table, and hands the table over. */
    static String write(Method method, Consumer<UserTable> tables) {
        return MAPPER.writer()
                .withAttribute(Tables.class, new Tables(tables, digest -> Optional.empty()))
                .writeValueAsString(method);
    }

    static <T> T read(String json, Class<T> type) {
        return read(json, type, digest -> Optional.empty());
    }

    static <T> T read(String json, Class<T> type, Function<String, Optional<UserTable>> tables) {
        try {
            return MAPPER.readerFor(type)
                    .withAttribute(Tables.class, new Tables(table -> {}, tables))
                    .readValue(json);
        } catch (JacksonException e) {
            throw new Refusal(
                    Refusal.Fault.DATABASE,
                    "A stored " + type.getSimpleName()
                            + " cannot be read. Either it uses a test method that this release lacks, so upgrade Equirange, or the database is damaged, so restore a backup.",
                    e);
        }
    }
}
