package org.equirange.finance.regression;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * What a regression estimates.
 *
 * @param variables the outcome, and then the regressors
 * @param clusters none, one or two; with none, errors are plain or robust
 * @param winsorise the share of rows at each end of each variable that is pulled in to that percentile; a variable of two values is left alone
 */
public record Design(
        List<String> variables, List<Dimension> effects, boolean robust, List<Dimension> clusters, double winsorise) {
    public Design {
        variables = List.copyOf(variables);
        effects = effects.stream().distinct().toList();
        clusters = clusters.stream().distinct().toList();
        boolean badShare = Double.isNaN(winsorise) || winsorise < 0 || winsorise >= 0.5;
        if (variables.size() < 2 || clusters.size() > 2 || badShare) {
            throw new IllegalArgumentException(
                    "A regression needs an outcome and a regressor, at most two kinds of cluster, and under 50% winsorised.");
        }
    }

    /** How the standard errors are worked out, in words. */
    public String errors() {
        return clusters.isEmpty()
                ? robust ? "robust" : "plain"
                : clusters.stream().map(Dimension::key).collect(joining(" and ", "clustered by ", ""));
    }
}
