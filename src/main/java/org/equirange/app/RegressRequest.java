package org.equirange.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.finance.regression.Description;
import org.equirange.finance.regression.Design;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Regression;
import org.equirange.panel.Figures;
import org.equirange.panel.Quantities;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.research.PanelSample;
import org.equirange.research.PanelSample.Analysed;
import org.equirange.research.PanelSample.Analysis;
import org.equirange.support.Refusal;

/** What {@code regress} is asked for, checked before any data is read. */
public final class RegressRequest {
    /** A sample's rows from either source. */
    private interface Source {
        <R> Analysed<R> analyse(Analysis<R> analysis);
    }

    private final PanelSample sample;
    private final double winsorise;

    /** Empty where the sample is only to be described. */
    private final Optional<Design> design;

    /** Without variables, it takes return on equity and its volatility. */
    public RegressRequest(
            List<String> variables,
            List<Dimension> effects,
            boolean between,
            boolean robust,
            List<Dimension> clusters,
            String winsorise,
            List<String> screens,
            Optional<Dimension> by,
            boolean describe) {
        boolean byYear = effects.contains(Dimension.YEAR) || clusters.contains(Dimension.YEAR);
        if (between && (byYear || effects.contains(Dimension.FIRM))) {
            throw Refusal.usage(
                    "--between leaves one row for each firm and no years, so it takes neither firm nor year effects, nor clusters by year.");
        }
        List<String> names = variables.isEmpty() ? List.of("roe", "roe_volatility") : variables;
        sample = new PanelSample(
                names, Stream.concat(effects.stream(), clusters.stream()).toList(), between, screens, by);
        try {
            this.winsorise = Quantities.rate(winsorise);
            design = describe
                    ? Optional.empty()
                    : Optional.of(new Design(names, effects, robust, clusters, this.winsorise));
        } catch (IllegalArgumentException e) {
            throw Refusal.usage(String.valueOf(e.getMessage()));
        }
        if (this.winsorise < 0 || this.winsorise >= 0.5) {
            throw Refusal.usage("--winsorise takes a share from 0 to under 50%.");
        }
    }

    public ResearchAnswer on(StoredRun run) {
        return answer(new Source() {
            @Override
            public <R> Analysed<R> analyse(Analysis<R> analysis) {
                return sample.analyse(run, analysis);
            }
        });
    }

    /** {@code headers} names the column of some dimensions. */
    public ResearchAnswer on(Path table, Map<Dimension, String> headers) {
        return answer(new Source() {
            @Override
            public <R> Analysed<R> analyse(Analysis<R> analysis) {
                return sample.analyse(table, headers, analysis);
            }
        });
    }

    /** Refuses a request of which no group has a result. */
    private ResearchAnswer answer(Source source) {
        String selection = (winsorise > 0 ? "; winsorised at " + Figures.percent(winsorise) : "")
                + (sample.screens().isEmpty() ? "" : "; where " + String.join(" and ", sample.screens()));
        ResearchAnswer answer = design.isPresent()
                ? new RegressVariables(
                        sample, design.get(), selection, source.analyse(rows -> Regression.fit(design.get(), rows)))
                : new DescribeVariables(
                        sample, selection, source.analyse(rows -> Description.of(sample.variables(), winsorise, rows)));
        if (answer.isEmpty()) {
            throw Refusal.input(RunSentences.some(answer.warnings()));
        }
        return answer;
    }
}
