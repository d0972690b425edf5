package org.equirange.study;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.equirange.panel.Field;
import org.equirange.panel.Keyed;
import org.equirange.support.Refusal;
import org.equirange.support.Refusal.Code;
import org.equirange.support.SettingPath;
import org.equirange.support.Spelling;

/** A group of settings being read. It notes each effective value, and which keys exist, to suggest one for a typo. */
public final class Section {
    private final SettingPath path;
    private final Setting.Keys keys;
    private final Set<String> asked = new LinkedHashSet<>();
    private final Map<String, Object> effective = new LinkedHashMap<>();

    Section(SettingPath path, Setting.Keys keys) {
        this.path = path;
        this.keys = keys;
    }

    /** The keys as they were written, in order. */
    public List<String> written() {
        return List.copyOf(keys.keys().keySet());
    }

    /** The values in force, defaults included, in a form that reads back the same. */
    public Map<String, Object> effective() {
        return effective;
    }

    /** A key's value, unless it is absent or left empty. */
    public Optional<Value> find(String key) {
        asked.add(key);
        Setting setting = keys.keys().get(key);
        if (setting == null || setting.isBlank()) {
            return Optional.empty();
        }
        effective.put(key, setting.plain());
        return Optional.of(new Value(path.key(key), setting));
    }

    /** A key's value, or its default written as a user would. */
    public Value get(String key, String fallback) {
        return find(key).orElseGet(() -> {
            effective.put(key, fallback);
            return new Value(path.key(key), new Setting.Scalar(keys.place(), fallback));
        });
    }

    /** A key's text; "" if it is absent. */
    public String text(String key) {
        return find(key).map(Value::text).orElse("");
    }

    /** A key's items; none if it is absent. */
    public List<Value> items(String key) {
        return find(key).map(Value::items).orElse(List.of());
    }

    public Value require(String key, String remedy) {
        return find(key)
                .orElseThrow(() -> keys.place()
                        .refuse(Code.MISSING_SETTING, key + " is missing.")
                        .about(path.key(key))
                        .withRemedy(remedy));
    }

    public <K extends Enum<K> & Keyed> K choice(String key, K fallback) {
        return get(key, fallback.key())
                .choice(List.of(fallback.getDeclaringClass().getEnumConstants()));
    }

    /** Reads an inner section, absent or not, and checks that none of its keys is unknown. */
    public <T> T read(String key, Function<Section, T> reader) {
        Optional<Setting.Keys> own = find(key).map(value -> value.section().keys);
        return read(key, own.orElseGet(() -> new Setting.Keys(keys.place())), reader);
    }

    /** Reads other keys in place of an inner section's own, and records them under its key. */
    public <T> T read(String key, Setting.Keys instead, Function<Section, T> reader) {
        asked.add(key);
        Section inner = new Section(path.key(key), instead);
        T result = inner.readAll(reader);
        record(key, inner.effective);
        return result;
    }

    public Setting.Place place() {
        return keys.place();
    }

    public <T> T readAll(Function<Section, T> reader) {
        T result = reader.apply(this);
        checkKeys(asked);
        return result;
    }

    /** Refuses the first key that is not one of these. Called early, it reports a typo before what the typo left missing. */
    public void checkKeys(Collection<String> known) {
        keys.keys().forEach((key, setting) -> {
            if (!known.contains(key)) {
                throw setting.place()
                        .refuse(Code.UNKNOWN_SETTING, "there is no such setting.")
                        .about(path.key(key))
                        .withRemedy(Spelling.suggest(key, known));
            }
        });
    }

    /** Reads a section whose keys are the user's, such as firms or currencies. */
    public <T> Map<String, T> each(Function<Value, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        written().forEach(key -> values.put(key, reader.apply(require(key, "Give it a value."))));
        return values;
    }

    /** Reads a section whose keys are firms, by their identifiers as the panel has them. */
    public <T> Map<String, T> byFirm(Function<Value, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        each(reader).forEach((key, value) -> {
            if (values.put(Value.firmIdOf(key), value) != null) {
                throw keyOf(key).refuse("this firm is given twice, in two spellings. Keep one.");
            }
        });
        return values;
    }

    /** A key itself as a value, for sections whose keys are years or fields. */
    public Value keyOf(String key) {
        return new Value(
                path.key(key),
                new Setting.Scalar(keys.keys().getOrDefault(key, keys).place(), key));
    }

    public void record(String key, Object value) {
        if (value instanceof Map<?, ?> map && map.isEmpty()) {
            effective.remove(key);
        } else {
            effective.put(key, value);
        }
    }

    public Refusal refuse(String complaint) {
        return new Value(path, keys).refuse(complaint);
    }

    /** An optional amount of money that is not negative. */
    public OptionalDouble amount(String key) {
        return find(key).stream().mapToDouble(Value::notNegative).findAny();
    }

    /** A field that holds money. */
    public Field field(String key, Field fallback) {
        return get(key, fallback.key())
                .choice(Field.ALL.stream().filter(Field::isAmount).toList());
    }
}
