package org.equirange.pricing.search;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.VendorSearch;
import org.equirange.pricing.indicator.Period;

/**
 * How comparables are found.
 *
 * @param firms the candidates by name; empty to search the whole panel
 * @param ownIndustry whether to start with the tested firm's industry
 * @param screens applied in this order
 * @param reviews reviewers' decisions by firm
 * @param reviewRequired whether firms that nobody decided on are left out
 * @param risk the risk to which the comparables are matched, after every other step
 * @param vendorSteps the steps that were taken in the vendor's database before the export. They change no result.
 */
public record Search(
        List<String> firms,
        boolean ownIndustry,
        List<Screen> screens,
        Map<String, Review> reviews,
        boolean reviewRequired,
        ComparableYears years,
        Optional<RiskClass> risk,
        List<VendorSearch.Step> vendorSteps) {
    public Search(
            List<String> firms,
            boolean ownIndustry,
            List<Screen> screens,
            Map<String, Review> reviews,
            boolean reviewRequired,
            ComparableYears years,
            Optional<RiskClass> risk) {
        this(firms, ownIndustry, screens, reviews, reviewRequired, years, risk, List.of());
    }

    public Search(
            List<String> firms,
            boolean ownIndustry,
            List<Screen> screens,
            Map<String, Review> reviews,
            boolean reviewRequired,
            ComparableYears years) {
        this(firms, ownIndustry, screens, reviews, reviewRequired, years, Optional.empty());
    }

    /** The tested firm's industry, unscreened. */
    public static final Search DEFAULT = new Search(List.of(), true, List.of(), Map.of());

    public Search {
        firms = List.copyOf(new LinkedHashSet<>(firms));
        screens = List.copyOf(screens);
        reviews = Map.copyOf(reviews);
        // Earlier releases did not store them.
        vendorSteps = List.copyOf(requireNonNullElse(vendorSteps, List.of()));
    }

    public Search(List<String> firms, boolean ownIndustry, List<Screen> screens, Map<String, Review> reviews) {
        this(firms, ownIndustry, screens, reviews, false, ComparableYears.AS_TESTED);
    }

    /** The years that the screens look at, given the comparables' period. */
    public Period screenPeriod(Period comparables) {
        return Period.endingIn(comparables.last(), years.screenYears().orElse(comparables.length()));
    }

    /** The same search with other decisions. */
    public Search with(Map<String, Review> other) {
        return new Search(firms, ownIndustry, screens, other, reviewRequired, years, risk, vendorSteps);
    }

    /** The same search in other years. */
    public Search with(ComparableYears other) {
        return new Search(firms, ownIndustry, screens, reviews, reviewRequired, other, risk, vendorSteps);
    }
}
