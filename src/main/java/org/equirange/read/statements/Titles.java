package org.equirange.read.statements;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.Unit;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Years;

/** What the texts around a region say of its period, its unit and its firm. */
final class Titles {
    private static final Pattern LEADS_A_PERIOD = Pattern.compile(
            "(?is).*\\b(end(ed|ing)|as (at|of|on)|at|for the|period|year|fy|zum|vom|per|geschäftsjahr|au|exercice|al|ejercicio|esercizio|em|findos?|boekjaar|over)\\b.*");
    private static final Pattern OF_THE_PRINTING = Pattern.compile(
            "(?is).*\\b(print(ed)?|generated|created|exported|run|prepared|approved|signed|updated|downloaded|source|basis)\\b.*");
    private static final DateText NO_PERIOD = DateText.of("");

    private final Map<String, List<String>> taken = new LinkedHashMap<>();
    private final List<DateText> times = new ArrayList<>();
    private String periodText = "";
    private Unit unit = Unit.NONE;
    private String unitText = "";

    /** Takes the texts nearest to the figures first. */
    Titles(
            List<String> texts,
            String name,
            OptionalInt statedYear,
            RegionFinder finder,
            HeaderDictionary dictionary,
            Function<String, DateOrder> order) {
        for (String text : texts) {
            List<String> facts = taken.computeIfAbsent(text, key -> new ArrayList<>());
            LineItem title = finder.title(text);
            if (title != LineItem.OTHER) {
                facts.add(title.key().replace('_', ' '));
            }
            DateText rough = DateText.of(text);
            if (rough.qualifies()
                    && !OF_THE_PRINTING.matcher(text).matches()
                    && (title != LineItem.OTHER
                            || LEADS_A_PERIOD.matcher(text).matches()
                            || rough.rest().split("\\W+", 0).length <= 2)
                    && (rough.namesYear()
                            || rough.closing().isPresent()
                            || rough.months().isPresent()
                            || title != LineItem.OTHER
                            || (rough.interim() && !rough.rest().contains(" ")))) {
                times.add(DateText.of(text, order));
                periodText = periodText.isEmpty() && rough.namesYear() ? text : periodText;
                facts.add("the period");
            }
            Unit stated = dictionary
                    .units()
                    .inTitle(text)
                    .and(dictionary.units().inTitle(DateText.withoutDates(rough.namesYear() ? text : "")));
            if (!unit.and(stated).equals(unit)) {
                unitText = unit.exponent() == 0 && stated.exponent() != 0 ? text : unitText;
                unit = unit.and(stated);
                facts.add("amounts in " + stated.label());
            }
        }
        if (statedYear.isPresent() && periodText.isEmpty()) {
            periodText = String.valueOf(statedYear.getAsInt());
            times.add(DateText.of(periodText, order));
        }
        Years.interimWord(name).ifPresent(word -> times.add(DateText.of("interim", order)));
        if (name.matches("(?i)(budget|forecast|plan|projections?)\\b.*")) {
            times.add(DateText.of("budget", order));
        }
    }

    /** The period that a title names with its year. */
    Optional<DateText> period() {
        return times.stream().filter(DateText::namesYear).findFirst();
    }

    String periodText() {
        return periodText;
    }

    /** What the titles say of all columns: the day on which the year ends, the length, and whether the figures are actual. */
    DateText general() {
        DateText length = times.stream()
                .filter(time -> time.months().isPresent() || time.interim())
                .findFirst()
                .orElse(NO_PERIOD);
        return new DateText(
                OptionalInt.empty(),
                false,
                Optional.empty(),
                times.stream().flatMap(time -> time.closing().stream()).findFirst(),
                length.months(),
                length.interim(),
                times.stream().flatMap(time -> time.actual().stream()).findFirst(),
                "");
    }

    Unit unit() {
        return unit;
    }

    /** The title that states the scale; "" if none does. */
    String unitText() {
        return unitText;
    }

    /** The titles that gave nothing, and those whose brackets may hold more than they gave. */
    List<String> unread(String firmName, String sheet) {
        return taken.entrySet().stream()
                .filter(title -> (title.getValue().isEmpty() || title.getKey().matches(".*[(\\[].*"))
                        && !title.getKey().equals(firmName)
                        && !title.getKey().equals(sheet))
                .map(Map.Entry::getKey)
                .toList();
    }

    List<Statement.Title> quoted(String firmName) {
        return taken.entrySet().stream()
                .map(title -> new Statement.Title(
                        title.getKey(),
                        Stream.concat(
                                        title.getValue().stream().distinct(),
                                        Stream.of("the firm's name")
                                                .filter(any -> !firmName.isEmpty()
                                                        && title.getKey().startsWith(firmName)))
                                .collect(joining(", "))))
                .toList();
    }
}
