package org.equirange.report.model;

import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.equirange.document.Strings;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Metric;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Argument;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Verdict;

/** The run's terms in the words of the page, the workbook and the local file, whose readers have not seen a study file. */
public final class Vocabulary {
    private static final Pattern KEY = Pattern.compile("[a-z_]+");

    private Vocabulary() {}

    public static String indicator(Metric indicator) {
        return term(indicator.key());
    }

    /** An indicator as a heading. */
    public static String heading(Metric indicator) {
        return Strings.capital(indicator(indicator));
    }

    /** A field as the local file and the review name it. */
    public static String field(Field field) {
        return field(field.key());
    }

    /** A field as a form names it. */
    public static String label(Field field) {
        return field == Field.EBITDA || field == Field.FCFE ? field.name() : Strings.capital(field(field));
    }

    /** The label of each of some fields by its key, to choose from. */
    public static Map<String, String> labels(Predicate<Field> wanted) {
        Map<String, String> labels = new LinkedHashMap<>();
        Field.ALL.stream()
                .filter(wanted)
                .sorted(Comparator.comparing(Vocabulary::label))
                .forEach(field -> labels.put(field.key(), label(field)));
        return labels;
    }

    /** A field's key as a heading. */
    public static String heading(Field field) {
        return Strings.capital(field == Field.PASS_THROUGH_COSTS ? field(field) : term(field.key()));
    }

    /** A text of the calculation, such as "no cogs for 2023", with a name for each key of a field. */
    public static String withFieldNames(String text) {
        return KEY.matcher(text)
                .replaceAll(word -> Sentences.has("field." + word.group())
                        ? field(word.group())
                        : word.group().replace('_', ' '));
    }

    /** An argument of a message as the page words it. */
    public static String argument(Message message, String placeholder) {
        Argument value = message.value(placeholder);
        if (placeholder.equals("setting") && Sentences.has("screen." + value.text())) {
            return phrase("screen." + value.text());
        }
        return placeholder.equals("setting") || value instanceof Argument.Term || value instanceof Argument.Quotient
                ? term(value.text())
                : value.text();
    }

    /** A message as the local file words it, with the fields' full names. */
    public static String sentence(Message message) {
        return sentence(message, Sentences.keyOf(message.code()), (placeholder, words) -> words);
    }

    /** The same under the sentence of a key, if the wording has it, with a last say on the words of each argument. */
    public static String sentence(Message message, String key, BinaryOperator<String> reword) {
        UnaryOperator<String> fact = placeholder -> reword.apply(
                placeholder,
                placeholder.equals("fields") || placeholder.equals("gap")
                        ? withFieldNames(message.value(placeholder).text())
                        : message.value(placeholder) instanceof Argument.Years years
                                ? years(years.period())
                                : argument(message, placeholder));
        return Strings.capital(
                Sentences.has(key)
                        ? phrase(
                                key,
                                message.code().placeholders().stream().map(fact).toArray())
                        : message.text((placeholder, text) -> fact.apply(placeholder)));
    }

    /** A firm's name, or else its identifier. */
    public static String name(Firm firm) {
        return firm.text(Attribute.NAME).isEmpty() ? firm.id() : firm.text(Attribute.NAME);
    }

    public static String nameWithId(Firm firm) {
        return name(firm).equals(firm.id()) ? firm.id() : name(firm) + " (" + firm.id() + ")";
    }

    public static String tidyName(Firm firm) {
        return tidyName(firm.text(Attribute.NAME), firm.id());
    }

    /** A name for running text, without the comma that can end it where a vendor cuts names to a length. */
    public static String tidyName(String name, String id) {
        return name.isEmpty() ? id : name.replaceFirst("(?<=.),$", "");
    }

    /** Tested parties of one entity, such as "the entity as a whole and the segments Sales and Services". */
    public static String parties(List<Firm> parties) {
        List<String> segments = parties.stream()
                .filter(Firm::isSegment)
                .map(party -> party.text(Attribute.SEGMENT))
                .distinct()
                .toList();
        List<String> parts = new ArrayList<>();
        if (!parties.stream().allMatch(Firm::isSegment)) {
            parts.add(phrase("parties.entity"));
        }
        if (!segments.isEmpty()) {
            parts.add(phrase(segments.size() == 1 ? "parties.segment" : "parties.segments", list("and", segments)));
        }
        return list("and", parts);
    }

    /** Items with "and" or "or" before the last. */
    public static String list(String conjunction, List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : phrase(conjunction, String.join(", ", items.subList(0, last)), items.get(last));
    }

    public static String verdict(Verdict verdict) {
        return Strings.capital(place(verdict));
    }

    /** A verdict within a sentence. */
    public static String place(Verdict verdict) {
        return term(verdict.name().toLowerCase(Locale.ROOT));
    }

    public static String ends(Metric indicator, Range range) {
        return phrase("range.ends", indicator.show(range.lower()), indicator.show(range.upper()));
    }

    public static String years(Period period) {
        return period.label().replace('-', '–');
    }

    /** The English name of a two-letter code. */
    public static String country(String code) {
        return new Locale.Builder().setRegion(code).build().getDisplayCountry(Locale.UK);
    }

    public static String date(LocalDate date) {
        return phrase(
                "date", date.getDayOfMonth(), Sentences.items("months").get(date.getMonthValue() - 1), date.getYear());
    }

    public static String money(double amount, Firm firm) {
        return (firm.text(Attribute.CURRENCY) + " " + Figures.amount(amount)).strip();
    }

    /** An adjustment as the subject of a sentence. */
    public static String change(double amount, Firm firm, Field profit, int year) {
        return phrase(
                amount > 0 ? "change.increase" : "change.decrease", money(Math.abs(amount), firm), field(profit), year);
    }

    /** A test's adjustment with its currency; "" without one. */
    public static String adjustment(Outcome test) {
        return test.finding().adjustment().stream()
                .mapToObj(amount -> Figures.signed(amount, test.currency())
                        + (test.finding().adjustmentBeforeTax().isPresent() ? " after tax" : ""))
                .collect(joining());
    }

    /** The sentence that names the currency after a conclusion whose own words do not. */
    public static String currencyNote(Outcome test) {
        boolean named = test.failed()
                || test.finding().statement().stream().anyMatch(message -> message.code() != MessageCode.TEXT);
        return named || test.currency().isEmpty() ? "" : " Amounts are in " + test.currency() + ".";
    }

    private static String field(String key) {
        return Sentences.has("field." + key) ? phrase("field." + key) : term(key);
    }

    private static String term(String key) {
        return Sentences.has("term." + key)
                ? phrase("term." + key)
                : key.replace('_', ' ').replace('-', ' ');
    }
}
