package org.equirange.report.text;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.finance.catalog.BlendMethod;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Figures;
import org.equirange.report.model.NamedPeers;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.PanelResults;

/** A firm's other methods in {@code explain}: the stored results side by side, then each worked again. */
final class MethodSteps {
    private MethodSteps() {}

    static void write(StoredRun run, Valuer valuer, Valuation valuation, Content content) {
        Methods methods = run.study().methods();
        if (methods.isEmpty()) {
            return;
        }
        List<PanelResults.MethodResult> stored =
                run.results().methods(valuation.firm().id());
        Table table = new Table("").row("method", "equity value", "discount rate", "status");
        stored.forEach(row -> table.row(
                row.method(),
                row.value().map(Figures::amount).orElse("-"),
                row.rate().map(Figures::percent).orElse("-"),
                (row.status() + " " + row.warnings()).strip()));
        content.heading("Other methods").table(table).line("");
        Evidence evidence =
                new Evidence(valuation, valuer, methods.terms(), run.panel().listedPeers(valuer.assumptions()));
        List<Results> results = methods.apply(evidence);
        Set<Caution> cautions = EnumSet.noneOf(Caution.class);
        for (int i = 0; i < results.size(); i++) {
            CrossCheck check = methods.chosen().get(i).check();
            Results again = results.get(i);
            stored.stream().filter(row -> row.method().equals(check.key())).forEach(row -> {
                content.say(check.key() + ": " + working(check, again));
                cautions.addAll(again.cautions());
                Optional<Double> value =
                        again.get(CrossCheck.VALUE).stream().boxed().findAny();
                content.warn(new Recomputation()
                        .word("status", row.status(), again.status())
                        .number(CrossCheck.VALUE, row.value(), value)
                        .notice());
            });
        }
        if (methods.has(BlendMethod.NAME)) {
            blend(BlendMethod.parts(evidence), content);
        }
        cautions.forEach(caution -> content.say(caution + ": " + caution.meaning()));
        if (methods.has(PeersMethod.NAME)) {
            NamedPeers.add(evidence, content);
        }
    }

    private static String working(CrossCheck check, Results results) {
        return results.figures().isEmpty()
                ? results.reason()
                : check.formula() + ". "
                        + results.figures().stream()
                                .map(figure -> figure.name() + " " + ResultsView.show(figure))
                                .collect(joining("; "))
                        + ".";
    }

    private static void blend(List<BlendMethod.Part> parts, Content content) {
        if (!parts.isEmpty()) {
            Table table = new Table("").row("in the blend", "value", "scale", "share");
            parts.forEach(part -> table.row(
                    part.method(),
                    Figures.amount(part.value()),
                    Figures.number(part.scale()),
                    Figures.percent(part.share())));
            content.line("").table(table).line("");
        }
    }
}
