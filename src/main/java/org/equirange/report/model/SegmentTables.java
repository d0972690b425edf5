package org.equirange.report.model;

import static org.equirange.report.model.Sentences.phrase;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Allocation;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.SegmentAccounts;
import org.equirange.panel.TieOut;

/**
 * A firm's segments as tables: what each reported, the tie-out, and how shared amounts were spread.
 *
 * @param unit what follows each caption, such as ", amounts in EUR"
 * @param amount shows an amount in that unit
 */
public record SegmentTables(
        Firm firm, SegmentAccounts accounts, String unit, Function<OptionalDouble, TableCell> amount) {
    private static final List<Field> USUAL = List.of(
            Field.REVENUE, Field.GROSS_PROFIT, Field.PASS_THROUGH_COSTS, Field.OPERATING_PROFIT, Field.TOTAL_ASSETS);

    private static final int MAX_FIELDS = 6;

    /** In whole amounts; empty for a firm without segments. */
    public static Optional<SegmentTables> of(Firm firm) {
        return firm.segments()
                .map(accounts -> new SegmentTables(
                        firm,
                        accounts,
                        accounts.currency().isEmpty() ? "" : ", amounts in " + accounts.currency(),
                        figure -> TableCell.of(figure, Figures::amount)));
    }

    /** Both kinds of table, for the segments' last year up to this one. */
    public Content upTo(int year) {
        return accounts.years().stream()
                .filter(one -> one <= year)
                .max(Integer::compare)
                .map(this::in)
                .orElseGet(Content::new);
    }

    public Content in(int year) {
        Content content = new Content().table(reported(year));
        if (accounts.obstacle(year).isPresent()) {
            return content.warn(accounts.obstacle(year).get());
        }
        accounts.allocations().forEach(allocation -> content.table(spread(allocation, year)));
        return content;
    }

    private Table reported(int year) {
        Map<Field, TieOut> tieOuts = new EnumMap<>(Field.class);
        firm.tieOuts().stream()
                .filter(tieOut -> tieOut.year() == year)
                .forEach(tieOut -> tieOuts.put(tieOut.field(), tieOut));
        List<String> segments = accounts.reported().keySet().stream()
                .filter(segment -> accounts.before(segment, year).isPresent())
                .sorted(Comparator.comparing(segment -> !accounts.parties().contains(segment)))
                .toList();
        Stream<Field> usual = USUAL.stream()
                .filter(field -> accounts.partiesIn(year).stream()
                        .anyMatch(segment -> figure(segment, field, year).isPresent()));
        Stream<Field> untied =
                tieOuts.values().stream().filter(tieOut -> !tieOut.agrees()).map(TieOut::field);
        List<Field> fields = Stream.concat(usual, untied)
                .distinct()
                .limit(MAX_FIELDS)
                .sorted()
                .toList();
        Table table = new Table(
                phrase(
                                tieOuts.isEmpty() ? "segments.reported" : "segments.reported-tied",
                                Vocabulary.tidyName(firm),
                                year)
                        + unit,
                phrase("column.segment"),
                fields.stream().map(Vocabulary::heading));
        for (String segment : segments) {
            table.row(segment, fields.stream().map(field -> amount.apply(figure(segment, field, year))));
        }
        if (!tieOuts.isEmpty()) {
            Function<ToDoubleFunction<TieOut>, Stream<TableCell>> cells = figure -> fields.stream()
                    .map(field -> Stream.ofNullable(tieOuts.get(field))
                            .mapToDouble(figure)
                            .findAny())
                    .map(amount);
            table.total(phrase("segments.sum"), cells.apply(TieOut::segments))
                    .row(phrase("segments.own"), cells.apply(TieOut::own))
                    .total(phrase("segments.difference"), cells.apply(TieOut::gap));
        }
        return table;
    }

    private Table spread(Allocation allocation, int year) {
        Map<Field, Double> pool = accounts.pool(allocation, year);
        Field shown = pool.containsKey(Field.OPERATING_PROFIT)
                ? Field.OPERATING_PROFIT
                : pool.keySet().iterator().next();
        Map<String, List<FirmYear>> allocated = accounts.allocated();
        String basis = allocation.basis().replace('_', ' ');
        Table table =
                Sentences.table("segments.spread", allocation.segment(), basis, year, unit, Vocabulary.heading(shown));
        for (String segment : accounts.partiesIn(year)) {
            double share = accounts.share(allocation, segment, year);
            table.row(
                    segment,
                    TableCell.percent(share),
                    amount.apply(figure(segment, shown, year)),
                    amount.apply(OptionalDouble.of(share * pool.getOrDefault(shown, 0.0) + 0.0)),
                    amount.apply(allocated.getOrDefault(segment, List.of()).stream()
                            .filter(row -> row.year() == year)
                            .flatMapToDouble(row -> row.get(shown).stream())
                            .findAny()));
        }
        return table;
    }

    private OptionalDouble figure(String segment, Field field, int year) {
        Optional<Allocation> spread = accounts.allocations().stream()
                .filter(allocation -> allocation.segment().equals(segment))
                .findAny();
        return spread.isPresent()
                ? Stream.ofNullable(accounts.pool(spread.get(), year).get(field))
                        .mapToDouble(Double::doubleValue)
                        .findAny()
                : accounts.before(segment, year).orElseThrow().get(field);
    }
}
