package org.equirange.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.panel.Keyed;
import org.equirange.panel.Quantities;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.values.Years;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;
import org.equirange.support.SettingPath;
import org.equirange.support.Spelling;

/** One setting being read. Each refusal has its place and its path. */
public record Value(SettingPath path, Setting setting) {
    public Value(String key, Setting setting) {
        this(SettingPath.of(key), setting);
    }

    /** The settings in a YAML file that ships beside a class. */
    public static Value ofResource(Class<?> owner, String key, String file) {
        return new Value(
                key,
                Setting.ofYaml(Resources.text(owner, file), new Setting.Place(new Position(file, 1), Path.of(""))));
    }

    public Refusal refuse(String complaint) {
        return refuse(Refusal.Code.INVALID_SETTING, complaint);
    }

    public Refusal refuse(Refusal.Code code, String complaint) {
        return setting.place().refuse(code, complaint).about(path);
    }

    public String text() {
        if (setting instanceof Setting.Scalar scalar) {
            return scalar.text();
        }
        throw refuse("a single value is expected here.");
    }

    public boolean isSection() {
        return setting instanceof Setting.Keys;
    }

    public Section section() {
        if (setting instanceof Setting.Keys keys) {
            return new Section(path, keys);
        }
        throw refuse("keys with values are expected here, as in key: value.");
    }

    /** A list's items; anything else counts as a list of one. */
    public List<Value> items() {
        return setting instanceof Setting.Items list
                ? IntStream.range(0, list.items().size())
                        .mapToObj(i -> new Value(path.item(i), list.items().get(i)))
                        .toList()
                : List.of(this);
    }

    /** As {@link #items}, where a single value may also be a list with commas. */
    public List<Value> words() {
        List<Value> words = setting instanceof Setting.Scalar scalar
                ? Stream.of(scalar.text().split(",", -1))
                        .map(word -> new Value(path, new Setting.Scalar(setting.place(), word.strip())))
                        .toList()
                : items();
        if (words.isEmpty() || words.stream().anyMatch(word -> word.text().isEmpty())) {
            throw refuse("the list is empty or has an empty entry.").withRemedy("Fill it, or leave the key out.");
        }
        return words;
    }

    public List<String> texts() {
        return words().stream().map(Value::text).toList();
    }

    /** A firm's or a segment's identifier, as the panel has it once it is read. */
    public String firmId() {
        return firmIdOf(text());
    }

    public List<String> firmIds() {
        return words().stream().map(Value::firmId).toList();
    }

    /** The same for any text: 900004.0 is 900004, and an ISIN has no letter case. */
    public static String firmIdOf(String typed) {
        int slash = typed.indexOf('/');
        String firm = slash < 0 ? typed : typed.substring(0, slash);
        return FirmKey.identifier(Role.Marker.FIRM_ID, firm) + typed.substring(firm.length());
    }

    public double number(double min, double max) {
        return within(parse(Quantities::number), min, max, Figures::number);
    }

    public double notNegative() {
        double number = parse(Quantities::number);
        if (number < 0) {
            throw refuse(text() + " is negative.").withRemedy("It must be 0 or more.");
        }
        return number;
    }

    public double rate(double min, double max) {
        return within(parse(Quantities::rate), min, max, Figures::percent);
    }

    public int whole(int min, int max) {
        return (int) within(parse(Quantities::whole).doubleValue(), min, max, Figures::number);
    }

    public int year() {
        return whole(Years.FIRST, Years.LAST);
    }

    public boolean flag() {
        return parse(Quantities::flag);
    }

    public <K extends Keyed> K choice(List<K> choices) {
        return lookUp(choices.stream()
                .collect(Collectors.toMap(Keyed::key, choice -> choice, (a, b) -> a, LinkedHashMap::new)));
    }

    public <T> T lookUp(Map<String, T> byName) {
        T found = byName.getOrDefault(text(), byName.get(text().toLowerCase(Locale.ROOT)));
        if (found == null) {
            throw refuse("\"" + text() + "\" is not known.").withRemedy(Spelling.suggest(text(), byName.keySet()));
        }
        return found;
    }

    public boolean looksNumeric() {
        return text().matches("[-+.\\d].*");
    }

    public <T> T parse(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (IllegalArgumentException e) {
            throw refuse(String.valueOf(e.getMessage()));
        }
    }

    private double within(double number, double min, double max, DoubleFunction<String> show) {
        if (number < min || number > max) {
            throw refuse(text() + " is out of range.")
                    .withRemedy("It must be from " + show.apply(min) + " to " + show.apply(max) + ".");
        }
        return number;
    }

    /** An ISO code, in upper case. */
    public String currency() {
        String code = text().toUpperCase(Locale.ROOT);
        if (!Unit.isCurrency(code)) {
            throw refuse("\"" + text() + "\" is not a currency. Write its ISO code, such as EUR.");
        }
        return code;
    }
}
