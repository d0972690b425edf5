package org.equirange.finance.model;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Keyed;
import org.equirange.panel.Quantities;
import org.equirange.support.Spelling;

/** The inputs of one case, as they were typed. */
public final class Arguments {
    private static final Pattern NUMBER_WITH_COMMA =
            Pattern.compile("[-+]?([\\d.]+,\\d+|\\d{1,3}(,\\d{3})+(\\.\\d+)?)%?");
    private static final Pattern COMMA_BEFORE_ZERO = Pattern.compile("\\d,0\\d");
    private static final Pattern OTHER_SEPARATOR = Pattern.compile(",?[;\\s]+");

    private final Map<String, Input> inputs = new LinkedHashMap<>();
    private final Map<String, String> typed;

    Arguments(List<Input> declared, Map<String, String> typed) {
        declared.forEach(input -> inputs.put(input.name(), input));
        this.typed = typed;
        for (String name : typed.keySet()) {
            if (!inputs.containsKey(name)) {
                throw new BadInput("There is no input " + name + ". " + Spelling.suggest(name, inputs.keySet()));
            }
        }
    }

    /** Whether the input was given, as opposed to having a default. */
    public boolean has(String name) {
        return !typed.getOrDefault(name, "").isEmpty();
    }

    public String text(String name) {
        Input input = input(name);
        String text = has(name) ? typed.getOrDefault(name, "") : input.fallback();
        if (text.isEmpty()) {
            throw new BadInput(
                    name + " is missing: " + input.help() + " (" + input.kind().unit() + ").");
        }
        return text;
    }

    public double number(String name) {
        return parse(name, text(name), input(name).kind());
    }

    public OptionalDouble optional(String name) {
        return has(name) ? OptionalDouble.of(number(name)) : OptionalDouble.empty();
    }

    public int whole(String name, int min, int max) {
        return (int) OutOfDomain.within(number(name), min, max, name);
    }

    public boolean flag(String name) {
        String text = text(name);
        try {
            return Quantities.flag(text);
        } catch (IllegalArgumentException e) {
            throw new BadInput(name + ": " + e.getMessage());
        }
    }

    public double[] numbers(String name) {
        return list(name, Kind.NUMBER);
    }

    /** As {@link #numbers}, where a bare 4.5 is refused as ambiguous. */
    public double[] rates(String name) {
        return list(name, Kind.RATE);
    }

    private double[] list(String name, Kind kind) {
        String text = text(name).strip();
        if (hasCommaInNumber(text)) {
            throw new BadInput(
                    name + ": a comma seems to stand inside a number. Write each number with a decimal point and no"
                            + " thousands separator, as in 1500.5,2000.");
        }
        return Stream.of(text.split("\\s*[,;]\\s*|\\s+", -1))
                .mapToDouble(item -> parse(name, item, kind))
                .toArray();
    }

    /** Whether a list such as "3,5; 4,2" or "1,000" would fall apart at commas that belong to its numbers. */
    private static boolean hasCommaInNumber(String list) {
        String[] items = OTHER_SEPARATOR.split(list, -1);
        return COMMA_BEFORE_ZERO.matcher(list).find()
                || (items.length > 1 && Stream.of(items).anyMatch(NUMBER_WITH_COMMA.asMatchPredicate()));
    }

    public <K extends Keyed> K choice(String name, List<K> choices) {
        String text = text(name);
        return choices.stream()
                .filter(choice -> choice.key().equalsIgnoreCase(text))
                .findAny()
                .orElseThrow(() -> new BadInput(name + ": \"" + text + "\" is not known. "
                        + Spelling.suggest(
                                text, choices.stream().map(Keyed::key).toList())));
    }

    /** Refuses a case that gives more than one of these. */
    public void atMostOne(String... names) {
        List<String> given = Stream.of(names).filter(this::has).toList();
        if (given.size() > 1) {
            throw new BadInput("Give only one of " + String.join(" and ", given) + ".");
        }
    }

    private Input input(String name) {
        return requireNonNull(inputs.get(name), name);
    }

    /** A typed number, with a complaint that names it. */
    public static double parse(String name, String text, Kind kind) {
        try {
            return kind == Kind.RATE
                    ? Quantities.rate(text)
                    : kind == Kind.WHOLE ? (double) Quantities.whole(text) : Quantities.number(text);
        } catch (IllegalArgumentException e) {
            throw new BadInput(name + ": " + e.getMessage());
        }
    }
}
