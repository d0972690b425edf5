package org.equirange.report.text;

import static java.util.stream.Collectors.joining;
import static org.equirange.panel.Figures.amount;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** One firm's way from its source figures to its results, told from the database alone. */
public final class Explanation {
    private static final int MOST_PROBLEMS = 20;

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
        checkAgainstStored(run, valuation, sheet);
        sources(run, valuation, sheet);
        new ValuationSteps(valuation, run.study().assumptions(), sheet).write();
        MethodSteps.write(run, valuer, valuation, sheet);
        List<Row> tests = run.rows(TestTables.TESTS).stream()
                .filter(test -> test.text("tested").equals(firm.id()))
                .toList();
        if (!tests.isEmpty()) {
            sheet.heading("Tests (\"equirange compare\" has the details)");
            tests.forEach(test -> sheet.say(test.text("test") + ". " + test.text("conclusion")));
        }
        List<Row> problems = run.panel().problemsOf(firm.id(), MOST_PROBLEMS);
        if (!problems.isEmpty()) {
            sheet.heading("Problems in its rows"
                    + (problems.size() == MOST_PROBLEMS ? " (the first; problems.csv has all)" : ""));
            problems.forEach(row -> sheet.say(row.text("file") + ", line " + row.text("line")
                    + (row.get("year") == null ? "" : ", " + row.text("year"))
                    + (row.get("column") == null ? "" : ", " + row.text("column") + " \"" + row.text("value") + "\"")
                    + ": " + row.text("message")));
        }
        return sheet;
    }

    /** The steps are worked again from the stored figures, so a later release that computes otherwise must say so. */
    private static void checkAgainstStored(StoredRun run, Valuation valuation, Content sheet) {
        Row stored = PanelTables.VALUATIONS
                .find(run.database(), run.run().snapshot(), valuation.firm().id())
                .orElseThrow();
        Row again = PanelTables.VALUATIONS.definition().row(valuation);
        List<String> differing = Stream.of("status", "fcfe", "fcfe_volatility", "alpha", "mve", "erp")
                .filter(column -> !Objects.equals(stored.get(column), again.get(column)))
                .map(column -> column + " " + stored.text(column))
                .toList();
        if (!differing.isEmpty()) {
            sheet.say("Note: the steps below do not give the stored result, which is: " + String.join(", ", differing)
                    + ".");
        }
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
        run.rows(PanelTables.SOURCE_COLUMNS).stream()
                .filter(row -> keys.contains(row.text("field")))
                .forEach(row -> byFile.computeIfAbsent(row.text("file"), file -> new LinkedHashMap<>())
                        .putIfAbsent(row.text("field"), origin(row)));
        byFile.entrySet().stream()
                .limit(MOST_PROBLEMS)
                .forEach(file -> sheet.say("Columns of " + file.getKey() + ": "
                        + String.join(", ", file.getValue().values()) + "."));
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

    private static String origin(Row column) {
        return column.text("field")
                + (column.text("header").equals(column.text("field")) ? "" : " from \"" + column.text("header") + "\"")
                + (column.get("unit") == null ? "" : " in " + column.text("unit"))
                + (column.flag("sign_reversed") ? " with signs reversed" : "");
    }

    private static String part(FirmYear year, Field field) {
        return year.has(field) ? amount(year.require(field)) : "(none given)";
    }
}
