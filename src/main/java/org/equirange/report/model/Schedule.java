package org.equirange.report.model;

import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.Provenance;
import org.equirange.pricing.message.MessageCode;

/** The schedule that ties a firm's figures to the lines of its accounts (OECD Guidelines, chapter V, annex II). */
public record Schedule(Firm firm) {
    /** The lines of one year, in the order of the fields. A field of several lines ends with their sum. Empty for a firm of a panel. */
    public Table table(int year, Predicate<Field> shown) {
        String currency = firm.text(Attribute.CURRENCY);
        return table(
                year,
                shown,
                currency.isEmpty() ? "" : " (" + currency + ")",
                amount -> TableCell.of(amount, Figures::amount));
    }

    /** The same in a scale, with the words that follow the caption. */
    public Table table(int year, Predicate<Field> shown, String unit, Function<OptionalDouble, TableCell> cell) {
        Table table = Sentences.table("schedule.table", year, unit);
        for (Field field : Field.ALL) {
            List<Provenance.Citation> lines =
                    shown.test(field) ? firm.provenance().of(field, year) : List.of();
            String name = Strings.capital(Vocabulary.field(field));
            for (Provenance.Citation line : lines) {
                table.row(
                        line.equals(lines.get(0)) ? name : "",
                        line.use() == Provenance.Use.TAKEN_OUT ? phrase("schedule.without", line.line()) : line.line(),
                        line.place(),
                        cell.apply(OptionalDouble.of(line.amount())));
            }
            if (lines.size() > 1) {
                table.marked(
                        Table.Emphasis.TOTAL, "", phrase("schedule.sum"), "", cell.apply(firm.figure(field, year)));
            }
        }
        return table;
    }

    public boolean covers(int year) {
        return firm.provenance().citations().stream().anyMatch(line -> line.year() == year);
    }

    /** The kindred lines of a year that are no part of their field, as sentences. */
    public String leftOut(int year) {
        return firm.provenance().citations().stream()
                .filter(line -> line.year() == year && line.use() == Provenance.Use.LEFT_OUT)
                .map(line -> phrase(
                        "schedule.left-out",
                        line.line(),
                        Vocabulary.money(line.amount(), firm),
                        Vocabulary.field(line.field())))
                .collect(joining(" "));
    }

    /** Whether a person has checked the reading; "" for a firm that is no entity with accounts. */
    public String confirmation() {
        return switch (firm.provenance().confirmation()) {
            case NOT_ASKED -> "";
            case UNCONFIRMED ->
                "Nobody has confirmed how the accounts of " + firm.id()
                        + " are read. Check them with \"equirange inspect\", and set confirmed: true.";
            case CONFIRMED -> "The reading of these accounts is confirmed in the study.";
            case LAPSED -> MessageCode.CONFIRMATION_LAPSED.with(firm.id()).text();
        };
    }
}
