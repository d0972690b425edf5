package org.equirange.method.transfer;

import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.finance.transfer.IncomeForecast;
import org.equirange.finance.valuation.Valuation;
import org.equirange.method.price.TransactionTables;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.transfer.IncomeInputs;
import org.equirange.pricing.transfer.TransferFinding;
import org.equirange.pricing.transfer.TransferValue;
import org.equirange.report.localfile.Amounts;
import org.equirange.report.localfile.Listing;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** A transfer value's section on the page and in the terminal, and the working that its chapter shares. */
final class TransferSection {
    private static final int MAX_VALUES = 200;

    private final ReportModel report;
    private final ReportedTest test;
    private final TransferValue method;
    private final TransferFinding found;

    /** The unit of a table of these amounts. */
    private final Function<DoubleStream, Amounts> scale;

    TransferSection(ReportModel report, ReportedTest test) {
        this(report, test, amounts -> Amounts.of(test.outcome().currency(), amounts));
    }

    TransferSection(ReportModel report, ReportedTest test, Function<DoubleStream, Amounts> scale) {
        this.scale = scale;
        this.report = report;
        this.test = test;
        method = test.method(TransferValue.class);
        found = test.found(TransferFinding.class);
    }

    void write(Content section) {
        TransactionTables common = new TransactionTables(report, test);
        section.aside(common.convention())
                .table(common.facts())
                .table(common.range())
                .addAll(forecasts())
                .addAll(values())
                .addAll(crossChecks());
    }

    /** Each forecast, with how it is discounted. */
    Content forecasts() {
        Content content = new Content();
        for (int party = 0; party < method.parties().size(); party++) {
            IncomeInputs inputs = method.parties().get(party);
            IncomeForecast forecast = inputs.forecast();
            Amounts unit = scale.apply(Stream.of(forecast.with(), forecast.without(), forecast.revenue())
                    .flatMap(List::stream)
                    .mapToDouble(figure -> figure));
            Function<List<Double>, Function<Integer, TableCell>> column = figures ->
                    i -> unit.cell(figures.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(figures.get(i)));
            List<String> heads = Sentences.items("transfer.columns");
            String whose = method.isTwoSided() ? "-" + TransferValue.SIDES.get(party) : "";
            content.table(new Listing<>(
                                    IntStream.range(0, forecast.years()).boxed().toList())
                            .words(heads.get(0), i -> String.valueOf(forecast.firstYear() + i))
                            .cells(heads.get(1), column.apply(forecast.revenue()))
                            .cells(heads.get(2), column.apply(forecast.with()))
                            .cells(heads.get(3), column.apply(forecast.without()))
                            .table(phrase("transfer.forecast" + whose, inputs.source()) + unit.label()))
                    .say(assumptions(inputs));
        }
        return content;
    }

    private String assumptions(IncomeInputs inputs) {
        IncomeForecast forecast = inputs.forecast();
        return Sentences.paragraph(
                phrase(
                        "transfer.timing",
                        phrase("transfer.timing-" + inputs.timing().key()),
                        forecast.firstYear()),
                phrase(inputs.growths().isEmpty() ? "transfer.ends" : "transfer.grows", forecast.lastYear()),
                inputs.royalties().isEmpty() ? "" : phrase("transfer.royalty"),
                inputs.usesCapm() ? phrase("transfer.capm") : "",
                inputs.amortisation()
                        .map(known -> phrase("transfer.amortised", known.years(), Figures.percent(known.taxRate())))
                        .orElse(""),
                inputs.exitTax()
                        .map(tax -> phrase(
                                "transfer.exit-tax",
                                Figures.percent(tax.rate()),
                                new TransactionTables(report, test).money(tax.bookValue())))
                        .orElse(""),
                inputs.amortisation().isPresent() || inputs.exitTax().isPresent() ? phrase("transfer.after-tax") : "");
    }

    /** The steps from each set of inputs to its value. */
    Content values() {
        List<TransferFinding.Case> cases =
                found.cases().stream().limit(MAX_VALUES).toList();
        boolean royalties =
                method.parties().stream().anyMatch(party -> !party.royalties().isEmpty());
        boolean taxed = method.parties().stream()
                .anyMatch(party ->
                        party.amortisation().isPresent() || party.exitTax().isPresent());
        List<String> heads = Sentences.items("transfer.steps");
        Amounts unit = scale.apply(cases.stream()
                .flatMapToDouble(one -> DoubleStream.of(
                        one.result().with(),
                        one.result().without(),
                        one.result().value())));
        Table table = new Listing<>(cases)
                .words(
                        heads.get(0),
                        one -> method.isTwoSided() ? phrase("transfer." + one.id()) : cases.size() > 1 ? one.id() : "")
                .cells(heads.get(1), one -> TableCell.percent(one.inputs().rateWith()))
                .cells(heads.get(2), one -> TableCell.percent(one.inputs().rateWithout()))
                .cells(
                        heads.get(3),
                        one -> TableCell.percent(royalties ? one.inputs().royalty() : Double.NaN))
                .cells(heads.get(4), one -> TableCell.of(one.inputs().growth(), Figures::percent))
                .cells(heads.get(5), one -> unit.cell(one.result().with()))
                .cells(heads.get(6), one -> unit.cell(one.result().without()))
                .cells(
                        heads.get(7),
                        one -> unit.cell(
                                taxed
                                        ? OptionalDouble.of(one.result().value()
                                                - (one.result().with()
                                                        - one.result().without()))
                                        : OptionalDouble.empty()))
                .cells(phrase("transfer.value"), one -> unit.cell(one.result().value()))
                .table(phrase("transfer.values") + unit.label());
        return new Content()
                .table(table)
                .aside(
                        cases.size() < found.cases().size()
                                ? phrase(
                                        "price.listed",
                                        cases.size(),
                                        Figures.amount(found.cases().size()))
                                : "");
    }

    /** What the panel makes of the tested party's whole equity. */
    private Content crossChecks() {
        Firm firm = report.asTested(test);
        Valuation valuation = report.valuer().valueAt(firm, test.year());
        Table table = new Table("Cross-checks: the whole equity of " + Vocabulary.name(firm), "Method", "Value");
        Function<Double, String> show = value -> Figures.money(value, firm.text(Attribute.CURRENCY));
        valuation.mve().ifPresent(value -> table.row("Lutz", TableCell.of(value, show)));
        boolean hasPeers = report.run().study().methods().has(PeersMethod.NAME);
        // The listed peers are those of the valuation year.
        if (hasPeers && report.valuer().assumptions().yearOf(firm).equals(OptionalInt.of(test.year()))) {
            PeersMethod.working(report.evidence(valuation))
                    .ifPresent(peers -> table.row("Most similar listed peers", TableCell.of(peers.value(), show)));
        }
        return table.rows().isEmpty()
                ? new Content()
                : new Content()
                        .table(table)
                        .aside(Sentences.paragraph(
                                "These value the whole entity from its past accounts, and the transfer may be only a part of it. No verdict rests on them.",
                                hasPeers ? "" : "Add peers to valuation.methods for its value from listed peers."));
    }
}
