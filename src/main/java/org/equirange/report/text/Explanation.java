package org.equirange.report.text;

import static java.util.stream.Collectors.joining;
import static org.equirange.panel.Figures.amount;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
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
import org.equirange.report.model.Schedule;
import org.equirange.report.model.SegmentTables;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;

/** One firm's way from its source figures to its results, told from the database alone. */
public final class Explanation {
    private static final int MAX_PROBLEMS = 20;
    private static final int MAX_FILES = 20;

    private Explanation() {}

    public static Content of(StoredRun run, Firm firm) {
        Valuer valuer = run.valuer();
        Valuation valuation = valuer.value(firm);
        String industry =
                valuation.text(Attribute.INDUSTRY).isEmpty() ? "" : "industry " + valuation.text(Attribute.INDUSTRY);
        Stream<String> facts = Stream.of(
                firm.id(),
                firm.text(Attribute.NAME),
                industry,
                firm.text(Attribute.COUNTRY),
                firm.text(Attribute.CURRENCY));
        Content content = new Content()
                .line(facts.filter(fact -> !fact.isEmpty()).distinct().collect(joining(", ")));
        content.line("Study " + run.run().study() + ", run " + run.run().id() + " of "
                + run.run().startedAt() + ", Equirange " + run.run().version() + ". Status: " + valuation.status());
        content.warn(Recomputation.noticeOf(run, valuation));
        sources(run, valuation, content);
        run.panel().find(firm.entityId()).flatMap(SegmentTables::of).ifPresent(tables -> {
            if (firm.isSegment() && !tables.accounts().allocations().isEmpty()) {
                content.say("These are the segment's figures after allocation.");
            }
            content.addAll(
                    tables.upTo(firm.isSegment() ? valuation.year().orElse(Integer.MAX_VALUE) : Integer.MAX_VALUE));
        });
        new ValuationSteps(valuation, run.study().assumptions(), content).write();
        MethodSteps.write(run, valuer, valuation, content);
        List<Outcome> tests = run.outcomes().stream()
                .filter(test -> firm.covers(test.tested()))
                .toList();
        if (!tests.isEmpty()) {
            content.heading("Tests (\"equirange compare\" has the details)");
            tests.forEach(test ->
                    content.say(test.test() + ". " + (test.tested().equals(firm.id()) ? "" : test.tested() + ": ")
                            + (test.finding().conclusion() + " " + Message.paragraph(test.crossCheck())).strip()
                            + Vocabulary.currencyNote(test)));
        }
        List<Problem> problems = run.results().problemsOf(firm.id(), MAX_PROBLEMS);
        if (!problems.isEmpty()) {
            content.heading("Problems in its rows"
                    + (problems.size() == MAX_PROBLEMS ? " (the first; problems.csv has all)" : ""));
            problems.forEach(problem -> content.say(problem.file()
                    + (problem.line() == 0 ? "" : ", line " + problem.line())
                    + (problem.year() == 0 ? "" : ", " + problem.year())
                    + (problem.column().isEmpty() ? "" : ", " + problem.column() + " \"" + problem.value() + "\"")
                    + ": " + problem.message()));
        }
        return content;
    }

    private static void sources(StoredRun run, Valuation valuation, Content content) {
        int last = valuation.year().orElse(0);
        int first = last - run.study().assumptions().window().years();
        List<FirmYear> years = valuation.firm().years().stream()
                .filter(year -> year.year() >= first && year.year() <= last)
                .toList();
        if (years.isEmpty()) {
            return;
        }
        List<Field> fields = Field.ALL.stream()
                .filter(field -> years.stream().anyMatch(year -> year.has(field)))
                .toList();
        Table rows = new Table("").row("", years.stream().map(FirmYear::year));
        for (Field field : fields) {
            rows.row(field.key(), years.stream().map(year -> year.has(field) ? amount(year.require(field)) : "-"));
        }
        content.heading("Source figures").table(rows).line("");
        Map<String, Map<String, String>> byFile = new LinkedHashMap<>();
        long reported = years.stream().mapToLong(FirmYear::reported).reduce(0, (a, b) -> a | b);
        Set<String> keys = fields.stream()
                .filter(field -> (reported & field.bit()) != 0
                        && years.stream()
                                .allMatch(year -> valuation
                                        .firm()
                                        .provenance()
                                        .of(field, year.year())
                                        .isEmpty()))
                .map(Field::key)
                .collect(Collectors.toSet());
        run.results().sourceColumns().stream()
                .filter(row -> keys.contains(row.field()) && !row.file().startsWith("entities."))
                .forEach(row -> byFile.computeIfAbsent(row.file(), file -> new LinkedHashMap<>())
                        .putIfAbsent(row.field(), origin(row)));
        byFile.entrySet().stream()
                .limit(MAX_FILES)
                .forEach(file -> content.say("Columns of " + file.getKey() + ": "
                        + String.join(", ", file.getValue().values()) + "."));
        content.say(RunSentences.mappedColumns(run));
        Schedule schedule = new Schedule(valuation.firm());
        years.stream()
                .map(FirmYear::year)
                .filter(schedule::covers)
                .forEach(year ->
                        content.table(schedule.table(year, field -> true)).warn(schedule.leftOut(year)));
        content.say(schedule.confirmation());
        for (Identity identity : Identity.values()) {
            List<String> sums = years.stream()
                    .filter(year -> year.derivations().contains(identity))
                    .map(year -> year.year() + ": " + part(year, identity.left())
                            + (identity.sign() > 0 ? " + " : " - ") + part(year, identity.right()))
                    .toList();
            if (!sums.isEmpty()) {
                content.say("Derived " + identity.result().key() + " = "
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
