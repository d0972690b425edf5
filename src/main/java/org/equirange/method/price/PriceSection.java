package org.equirange.method.price;

import static java.util.stream.Collectors.toSet;
import static org.equirange.report.model.Sentences.phrase;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.DateRange;
import org.equirange.panel.Figures;
import org.equirange.pricing.price.DebtCapacity;
import org.equirange.pricing.price.PriceFinding;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.read.tables.HeadedTable;
import org.equirange.report.localfile.Listing;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** The section of a price, a royalty or a loan on the page and in the terminal, and the tables that its chapter shares. */
final class PriceSection {
    private static final int MAX_CANDIDATES = 320;
    private static final int MAX_IN_A_TERMINAL = 30;

    /** Of the columns that the study screens on. More would not fit a page. */
    private static final int MAX_COLUMNS = 4;

    private final ReportModel report;
    private final ReportedTest test;
    private final PriceTest method;
    private final PriceFinding found;
    private final TransactionTables common;

    PriceSection(ReportModel report, ReportedTest test) {
        this.report = report;
        this.test = test;
        method = test.method(PriceTest.class);
        found = test.found(PriceFinding.class);
        common = new TransactionTables(report, test);
    }

    void write(Content section) {
        section.aside(common.convention())
                .table(facts())
                .table(common.range())
                .addAll(capacity())
                .table(funnel());
        if (method.comparables().isEmpty()) {
            return;
        }
        if (report.audience() == Audience.PAGE) {
            List<Decision> shown =
                    test.decisions().stream().limit(MAX_CANDIDATES).toList();
            section.table(rows("Accept/reject matrix", shown, true));
            if (shown.size() < found.funnel().get(0).remaining()) {
                section.aside("Shown are " + Figures.count(shown.size(), "row")
                        + ", the accepted first; comparables.csv has the rest.");
            }
        } else if (test.n() > MAX_IN_A_TERMINAL) {
            section.aside("--json lists all " + Figures.count(test.n(), "comparable") + ", and those rejected.");
        } else {
            section.table(rows("", test.accepted(), false));
        }
        if (found.unreviewed() > 0) {
            section.aside(
                    Figures.count(found.unreviewed(), "row") + " passed the screens without a reviewer's decision.");
        }
    }

    Table facts() {
        Table table = common.facts();
        method.loan().ifPresent(loan -> {
            DateRange year = DateRange.fiscalYear(report.asTested(test), test.year());
            table.row(phrase("loan.principal"), common.money(loan.principal()));
            table.row(Sentences.items(
                            "loan.term",
                            Vocabulary.date(loan.start()),
                            Vocabulary.date(loan.maturity()),
                            Figures.amount(loan.term()))
                    .toArray());
            loan.rating()
                    .ifPresent(rating -> table.row(
                            phrase("loan.rating"),
                            loan.groupRating()
                                    .map(group -> phrase(
                                            "loan.notched",
                                            rating.label(),
                                            Sentences.count("count.notches", loan.notches()),
                                            group.label()))
                                    .orElse(rating.label())));
            table.row(Sentences.items(
                            "loan.days",
                            test.year(),
                            loan.daysOwed(year),
                            loan.dayCount().key())
                    .toArray());
        });
        if (method.loan().isEmpty()) {
            PriceMetric metric = method.terms().metric();
            found.assessment()
                    .base()
                    .amount()
                    .ifPresent(base -> table.row(
                            method.isOnRevenue()
                                    ? phrase("royalty.revenue", test.year())
                                    : phrase("transaction.base." + metric.key()),
                            metric.isRate() ? common.money(base) : Figures.amount(base)));
        }
        return table;
    }

    /** A report on the lender alone must not disclose the borrower's figures. */
    Content capacity() {
        DebtCapacity capacity = found.capacity()
                .filter(any ->
                        method.terms().is(PriceSide.PAYS) || report.isWhole() || report.audience() == Audience.TERMINAL)
                .filter(known -> known.ratios().stream()
                        .anyMatch(ratio ->
                                ratio.own().isPresent() || ratio.quartiles().isPresent()))
                .orElse(null);
        if (capacity == null) {
            return new Content();
        }
        Table table = Sentences.table("loan.capacity", test.year());
        for (DebtCapacity.Comparison ratio : capacity.ratios()) {
            Optional<Range> peers = ratio.quartiles();
            table.row(
                    phrase("loan." + ratio.ratio().key()),
                    TableCell.of(ratio.own(), PriceSection::times),
                    Stream.of(peers.map(Range::lower), peers.map(Range::median), peers.map(Range::upper))
                            .map(value -> TableCell.of(value, PriceSection::times)),
                    TableCell.amount(peers.map(range -> (double) range.n())));
        }
        boolean compared =
                capacity.ratios().stream().anyMatch(ratio -> ratio.quartiles().isPresent());
        return new Content()
                .table(table)
                .aside(Sentences.paragraph(
                        compared ? phrase("loan.peers", capacity.industry()) : phrase("loan.no-peers"),
                        phrase("loan.evidence")));
    }

    private static String times(double ratio) {
        return String.format(Locale.ROOT, "%.1f", ratio);
    }

    Table funnel() {
        Table table = Sentences.table("search.steps");
        for (FunnelStep step : found.funnel()) {
            int number = table.rows().size();
            table.row(
                    TableCell.plain(number),
                    Strings.capital(step.screen()),
                    number == 0 ? TableCell.MISSING : TableCell.of((double) -step.removed(), Figures::signed),
                    TableCell.amount((double) step.remaining()));
        }
        return table;
    }

    /** Some rows with their cells in the columns that the study screens on, their prices, and if wanted their fate. */
    Table rows(String caption, List<Decision> decisions, boolean withReasons) {
        RowQuery query = method.comparables().orElseThrow();
        HeadedTable table = query.open();
        Optional<Integer> idColumn = query.find(RowQuery.Column.ID, table);
        int prices = query.find(RowQuery.Column.PRICE, table).orElseThrow();
        RowIds ids = new RowIds(table, idColumn);
        Set<String> wanted = decisions.stream().map(Decision::firmId).collect(toSet());
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, table.size())
                .filter(row -> wanted.contains(ids.id(row)))
                .forEach(row -> places.putIfAbsent(ids.id(row), row));
        Stream<Integer> named = Stream.of(
                        RowQuery.Column.NAME,
                        RowQuery.Column.RATING,
                        RowQuery.Column.MATURITY,
                        RowQuery.Column.TERM,
                        RowQuery.Column.DATE)
                .flatMap(column -> query.find(column, table).stream());
        Stream<Integer> screened = query.where().stream().map(condition -> table.column(condition.column()));
        Listing<Decision> listing = new Listing<>(decisions)
                .words(idColumn.map(table::header).orElse(phrase("price.row")), Decision::firmId);
        Stream.of(Stream.of(0).filter(first -> idColumn.isEmpty()), named, screened)
                .flatMap(columns -> columns)
                .filter(column -> column != prices && !idColumn.equals(Optional.of(column)))
                .distinct()
                .limit(MAX_COLUMNS)
                .forEach(column -> listing.words(
                        table.header(column),
                        row -> Optional.ofNullable(places.get(row.firmId()))
                                .map(place -> Strings.clip(table.shown(place, column), 80))
                                .orElse("")));
        PriceMetric metric = method.terms().metric();
        listing.cells(Strings.capital(metric.noun()), row -> TableCell.of(row.value(), metric::show));
        if (withReasons) {
            if (decisions.stream().map(Decision::accepted).distinct().count() > 1) {
                listing.words("Decision", row -> row.accepted() ? "Accepted" : "Rejected");
            }
            listing.words(phrase("price.reason"), Decision::reason);
        }
        return listing.table(caption);
    }
}
