package org.equirange.report.text;

import static java.util.stream.Collectors.joining;
import static org.equirange.panel.Figures.amount;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Identity;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.message.Message;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.SegmentTables;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;

/** One firm's way from its source figures to its results, told from the database alone. */
public final class Explanation {
    private static final int MAX_PROBLEMS = 20;

    private Explanation() {}

    public static Content of(StoredRun run, Firm firm) {
        Valuer valuer = run.valuer();
        Valuation valuation = valuer.value(firm);
        Content sheet = new Content()
                .line(Stream.of(
                                firm.id(),
                                firm.text(Attribute.NAME),
                                firm.text(Attribute.INDUSTRY).isEmpty()
                                        ? ""
                                        : "industry " + firm.text(Attribute.INDUSTRY),
                                firm.text(Attribute.COUNTRY),
                                firm.text(Attribute.CURRENCY))
                        .filter(part -> !part.isEmpty())
                        .distinct()
                        .collect(joining(", ")));
        sheet.line("Study " + run.run().study() + ", run " + run.run().id() + " of "
                + run.run().startedAt() + ", Equirange " + run.run().version() + ". Status: " + valuation.status());
        sheet.warn(Recomputation.noticeOf(run, valuation));
        sources(run, valuation, sheet);
        run.panel()
                .find(firm.entityId())
                .flatMap(SegmentTables::of)
                .ifPresent(tables -> sheet.say(
                                firm.isSegment()
                                                && !tables.accounts()
                                                        .allocations()
                                                        .isEmpty()
                                        ? "These are the segment's figures after allocation."
                                        : "")
                        .addAll(tables.upTo(
                                firm.isSegment() ? valuation.year().orElse(Integer.MAX_VALUE) : Integer.MAX_VALUE)));
        new ValuationSteps(valuation, run.study().assumptions(), sheet).write();
        MethodSteps.write(run, valuer, valuation, sheet);
        List<Outcome> tests = run.outcomes().stream()
                .filter(test -> firm.covers(test.tested()))
                .toList();
        if (!tests.isEmpty()) {
            sheet.heading("Tests (\"equirange compare\" has the details)");
            tests.forEach(
                    test -> sheet.say(test.test() + ". " + (test.tested().equals(firm.id()) ? "" : test.tested() + ": ")
                            + (test.finding().conclusion() + " " + Message.paragraph(test.crossCheck())).strip()
                            + Vocabulary.currencyNote(test)));
        }
        List<Problem> problems = run.results().problemsOf(firm.id(), MAX_PROBLEMS);
        if (!problems.isEmpty()) {
            sheet.heading("Problems in its rows"
                    + (problems.size() == MAX_PROBLEMS ? " (the first; problems.csv has all)" : ""));
            problems.forEach(problem -> sheet.say(problem.file()
                    + (problem.line() == 0 ? "" : ", line " + problem.line())
                    + (problem.year() == 0 ? "" : ", " + problem.year())
                    + (problem.column().isEmpty() ? "" : ", " + problem.column() + " \"" + problem.value() + "\"")
                    + ": " + problem.message()));
        }
        return sheet;
    }

    private static void sources(StoredRun run, Valuation valuation, Content sheet) {
        int last = valuation.year().orElse(0);
        List<FirmYear> years = valuation.firm().years().stream()
                .filter(year -> year.year() <= last
                        && year.year()
                                >= last - run.study().assumptions().window().years())
                .toList();
        if (years.isEmpty()) {
            return;
        }
        List<Field> fields = Field.ALL.stream()
                .filter(field -> years.stream().anyMatch(year -> year.has(field)))
                .toList();
        List<List<String>> rows = new ArrayList<>(List.of(Stream.concat(
                        Stream.of(""), years.stream().map(year -> String.valueOf(year.year())))
                .toList()));
        fields.forEach(field -> rows.add(Stream.concat(
                        Stream.of(field.key()),
                        years.stream().map(year -> year.has(field) ? amount(year.require(field)) : "-"))
                .toList()));
        sheet.heading("Source figures").table(rows).line("");
        Map<String, Map<String, String>> byFile = new LinkedHashMap<>();
        long reported = years.stream().mapToLong(FirmYear::reported).reduce(0, (a, b) -> a | b);
        Set<String> keys = fields.stream()
                .filter(field -> (reported & field.bit()) != 0)
                .map(Field::key)
                .collect(Collectors.toSet());
        run.results().sourceColumns().stream()
                .filter(row -> keys.contains(row.field()))
                .forEach(row -> byFile.computeIfAbsent(row.file(), file -> new LinkedHashMap<>())
                        .putIfAbsent(row.field(), origin(row)));
        byFile.entrySet().stream()
                .limit(MAX_PROBLEMS)
                .forEach(file -> sheet.say("Columns of " + file.getKey() + ": "
                        + String.join(", ", file.getValue().values()) + "."));
        sheet.say(RunSentences.mappedColumns(run));
        for (Identity identity : Identity.values()) {
            List<String> sums = years.stream()
                    .filter(year -> year.derivations().contains(identity))
                    .map(year -> year.year() + ": " + part(year, identity.left())
                            + (identity.sign() > 0 ? " + " : " - ") + part(year, identity.right()))
                    .toList();
            if (!sums.isEmpty()) {
                sheet.say("Derived " + identity.result().key() + " = "
                        + identity.left().key() + (identity.sign() > 0 ? " + " : " - ")
                        + identity.right().key() + ". " + String.join("; ", sums) + ".");
            }
        }
    }

    private static String origin(SourceColumn column) {
        return column.field()
                + (column.header().equals(column.field()) ? "" : " from \"" + column.header() + "\"")
                + (column.unit().isEmpty() ? "" : " in " + column.unit())
                + (column.reversed() ? " with signs reversed" : "");
    }

    private static String part(FirmYear year, Field field) {
        return year.has(field) ? amount(year.require(field)) : "(none given)";
    }
}
