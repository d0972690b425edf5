package org.equirange.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.equirange.read.bytes.Source;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Encodings;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.Refusal.Code;
import org.equirange.support.SettingPath;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Settings as plain data. Every scalar stays text, so {@code 0150} keeps its zero and {@code NO} stays Norway. */
public sealed interface Setting {
    int MAX_FILE_BYTES = 3 << 20;
    int MAX_DEPTH = 20;

    Place place();

    /** Where a setting was written, and the folder to which its paths are relative. */
    record Place(Position position, Path base) {
        /** For settings that come from no file, and so have no lines. */
        public Place(String source, Path base) {
            this(new Position(source, 0), base);
        }

        public Refusal refuse(Code code, String reason) {
            return Refusal.usage(code, reason).at(position);
        }

        Place at(Mark mark) {
            return new Place(
                    new Position(position.file(), position.line() == 0 ? 0 : mark.getLine() + 1, mark.getColumn() + 1),
                    base);
        }
    }

    /** A single value. */
    record Scalar(Place place, String text) implements Setting {}

    /** A list, which overrides change in place. */
    record Items(Place place, List<Setting> items) implements Setting {}

    /** Named settings in the order written, which overrides change in place. */
    record Keys(Place place, Map<String, Setting> keys) implements Setting {
        public Keys(Place place) {
            this(place, new LinkedHashMap<>());
        }
    }

    /** The same as text, lists and maps. */
    default Object plain() {
        if (this instanceof Keys section) {
            Map<String, Object> object = new LinkedHashMap<>();
            section.keys().forEach((key, member) -> object.put(key, member.plain()));
            return object;
        }
        return this instanceof Items list
                ? list.items().stream().map(Setting::plain).toList()
                : ((Scalar) this).text();
    }

    /** The setting at a path below this one. */
    default Optional<Setting> find(SettingPath path) {
        Optional<Setting> found = Optional.of(this);
        for (SettingPath.Step step : path.steps()) {
            found = found.flatMap(parent -> step instanceof SettingPath.Item item
                    ? parent instanceof Items list
                            ? list.items().stream().skip(item.index()).findFirst()
                            : Optional.empty()
                    : Optional.ofNullable(
                            parent instanceof Keys keys ? keys.keys().get(step.name()) : null));
        }
        return found;
    }

    /** Whether it is left empty, which is the same as leaving it out. */
    default boolean isBlank() {
        return this instanceof Scalar scalar && scalar.text().isEmpty();
    }

    static Setting ofFile(Path file) {
        return ofText(yaml(file), file);
    }

    /** A file of settings. Text copied from a page may have no-break spaces where YAML needs plain ones. */
    static String yaml(Path file) {
        return Pattern.compile("(?m)^[- \\u00A0\\u202F]+|:[ \\u00A0\\u202F]+|[\\u00A0\\u202F]+(?=#|$)")
                .matcher(text(file))
                .replaceAll(spaces -> spaces.group().replaceAll("[\\u00A0\\u202F]", " "));
    }

    /** Settings as they would be read from this file if it held this text. */
    static Setting ofText(String yaml, Path file) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        return ofYaml(yaml, new Place(new Position(String.valueOf(file.getFileName()), 1), folder));
    }

    /** A small file of text, in whichever encoding it has. */
    static String text(Path file) {
        String name = String.valueOf(file.getFileName());
        try {
            if (Files.size(file) > MAX_FILE_BYTES) {
                throw Refusal.usage(name + " is larger than 3 MB, the limit for a file of settings.");
            }
            Source source = new Source(name, file, false, () -> Files.newInputStream(file));
            return new String(Files.readAllBytes(file), Encodings.detect(source, Dialect.detected("")))
                    .replaceFirst("^\uFEFF", "");
        } catch (IOException e) {
            throw Refusal.unreadable(name, e);
        }
    }

    /** Parses YAML from its events, so that no tag makes an object and no alias is expanded. */
    static Setting ofYaml(String yaml, Place start) {
        try {
            Iterator<Event> events =
                    new Yaml(new LoaderOptions()).parse(new StringReader(yaml)).iterator();
            Setting root = null;
            while (events.hasNext()) {
                Event event = events.next();
                if (event instanceof NodeEvent && root != null) {
                    throw start.at(event.getStartMark())
                            .refuse(Code.YAML_NOT_ALLOWED, "a second document.")
                            .withRemedy("Keep one study in a file.");
                }
                root = event instanceof NodeEvent ? read(event, events, start, 0) : root;
            }
            return root == null ? new Keys(start) : root;
        } catch (MarkedYAMLException e) {
            String advice = String.valueOf(e.getProblem()).contains("escape")
                    ? InputFiles.BACKSLASH_ADVICE
                    : "Check the indentation, and put quotes around text with a colon or a star.";
            throw start.at(e.getProblemMark())
                    .refuse(Code.YAML_SYNTAX, e.getProblem() + ".")
                    .withRemedy(advice);
        } catch (YAMLException e) {
            throw start.refuse(Code.YAML_SYNTAX, "this is not YAML (" + e.getMessage() + ").");
        }
    }

    /** Settings that were stored as JSON. */
    static Setting ofPlain(@Nullable Object value, Place place) {
        if (value instanceof Map<?, ?> object) {
            Keys keys = new Keys(place);
            object.forEach((key, member) -> keys.keys().put(String.valueOf(key), ofPlain(member, place)));
            return keys;
        }
        if (value instanceof List<?> array) {
            return new Items(
                    place,
                    array.stream().map(item -> ofPlain(item, place)).collect(Collectors.toCollection(ArrayList::new)));
        }
        return new Scalar(
                place,
                value == null ? "" : value instanceof Number number ? StoredValues.text(number) : value.toString());
    }

    private static Setting read(Event event, Iterator<Event> events, Place start, int depth) {
        Place place = start.at(event.getStartMark());
        boolean tagged = (event instanceof ScalarEvent scalar && scalar.getTag() != null)
                || (event instanceof CollectionStartEvent opening && opening.getTag() != null);
        if (tagged || event instanceof AliasEvent || depth > MAX_DEPTH) {
            String reason = "tags (!), aliases (*) and nesting over " + MAX_DEPTH + " deep are not allowed.";
            throw place.refuse(Code.YAML_NOT_ALLOWED, reason)
                    .withRemedy("Write the value out, in quotes if it is text.");
        }
        if (event instanceof ScalarEvent scalar) {
            boolean isNull = scalar.isPlain() && Set.of("~", "null").contains(scalar.getValue());
            return new Scalar(place, isNull ? "" : scalar.getValue());
        }
        List<Setting> items = new ArrayList<>();
        for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
            items.add(read(next, events, start, depth + 1));
        }
        if (!(event instanceof MappingStartEvent)) {
            return new Items(place, items);
        }
        Keys keys = new Keys(place);
        for (int i = 0; i < items.size(); i += 2) {
            // Between braces a comma ends a value, so the rest of 5,000,000 or 1,5% arrives as keys without values.
            if (i > 0
                    && items.get(i - 1) instanceof Scalar number
                    && number.text().matches("[-+]?\\d+")
                    && items.get(i) instanceof Scalar rest
                    && rest.text().matches("\\d[\\d.]*%?")
                    && items.get(i + 1) instanceof Scalar none
                    && none.text().isEmpty()) {
                throw rest.place()
                        .refuse(
                                Code.YAML_NOT_ALLOWED,
                                "the comma in " + number.text() + "," + rest.text() + " ends the value.")
                        .withRemedy("Write the number with a decimal point and no thousands separator.");
            }
            Setting value = items.get(i + 1) instanceof Keys inner
                    ? new Keys(items.get(i).place(), inner.keys())
                    : items.get(i + 1);
            if (!(items.get(i) instanceof Scalar key) || keys.keys().put(key.text(), value) != null) {
                throw items.get(i)
                        .place()
                        .refuse(Code.YAML_NOT_ALLOWED, "this key is repeated, or is not a plain name.")
                        .withRemedy("Give each key once.");
            }
        }
        return keys;
    }
}
