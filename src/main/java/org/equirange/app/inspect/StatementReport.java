package org.equirange.app.inspect;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.read.layout.StatementLayout;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementView;

/** Statements shown whole, each line with what became of it. */
public record StatementReport(List<StatementView> statements, long otherFiles) {
    private static final int MAX_FILES = 20;
    private static final int MAX_LINES = 1000;
    /** The first periods fit a terminal, and are enough to tell a line. */
    private static final int MAX_PERIODS = 3;

    private static final int MAX_CAPTION_LENGTH = 70;

    static StatementReport of(PanelPlan plan) {
        List<Supplier<List<StatementView>>> files = plan.tables().stream()
                .flatMap(table -> table.table().layout().statement().stream())
                .map(StatementLayout::whole)
                .distinct()
                .toList();
        return new StatementReport(
                files.stream()
                        .limit(MAX_FILES)
                        .flatMap(file -> file.get().stream())
                        .toList(),
                Math.max(0, files.size() - MAX_FILES));
    }

    public Content text() {
        Content text = new Content();
        for (StatementView statement : statements) {
            boolean used = statement.rows().stream()
                    .anyMatch(row -> !row.use().isEmpty() && !row.use().startsWith("not used"));
            text.heading(statement.name() + ": " + statement.kind()
                    + (statement.unit().isEmpty() ? ", with no unit stated" : ", in " + statement.unit()));
            statement
                    .titles()
                    .forEach(title -> text.say("Title \"" + title.text() + "\": "
                            + (title.taken().isEmpty() ? "nothing is taken from it" : title.taken()) + "."));
            text.say("Periods: "
                    + statement.periods().stream()
                            .map(period -> '"' + period.text() + "\" (" + period.taken() + ")")
                            .collect(joining(", "))
                    + ".");
            if (!used && statement.kind().equals(Statement.Kind.OTHER.label())) {
                text.say("None of its " + Figures.count(statement.rows().size(), "line") + " is used.");
                continue;
            }
            Table lines = new Table(
                    "",
                    Stream.of(
                                    Stream.of("Line", "Caption"),
                                    statement.periods().stream()
                                            .limit(MAX_PERIODS)
                                            .map(period -> Strings.clip(period.text(), 24)),
                                    Stream.of("Read as"))
                            .flatMap(part -> part)
                            .toArray(String[]::new));
            statement.rows().stream()
                    .limit(MAX_LINES)
                    .forEach(row -> lines.row(
                            TableCell.plain(row.line()),
                            Strings.clip(row.caption(), MAX_CAPTION_LENGTH),
                            row.cells().stream()
                                    .limit(MAX_PERIODS)
                                    .map(cell -> new TableCell(Strings.clip(cell, 20), true, null)),
                            Strings.clip(row.use(), MAX_CAPTION_LENGTH)));
            text.table(lines)
                    .aside(
                            statement.rows().size() > MAX_LINES
                                    ? "--json lists all "
                                            + Figures.count(statement.rows().size(), "line") + "."
                                    : "");
        }
        return text.aside(
                otherFiles == 0
                        ? ""
                        : "The statements of " + Figures.count(otherFiles, "more file")
                                + " are not shown. Inspect those by name.");
    }
}
