package org.equirange.sample;

import java.util.List;

/**
 * The economics of a kind of firm.
 *
 * @param margin the usual operating margin
 * @param risk the standard deviation of a year's margin
 * @param turnover revenue over total assets
 * @param intangibles their share of total assets
 * @param research its share of revenue
 */
record Business(
        String code,
        String noun,
        String description,
        double grossMargin,
        double margin,
        double risk,
        double turnover,
        double intangibles,
        double research,
        double beta) {
    /** NACE codes; wholesale stands twice, as the sample's main search is for distributors. */
    static final List<Business> ALL = List.of(
            new Business(
                    "4651",
                    "Distribution",
                    "Wholesale of computers and software",
                    0.16,
                    0.035,
                    0.010,
                    2.4,
                    0.03,
                    0,
                    1.0),
            new Business(
                    "4669", "Trading", "Wholesale of machinery and equipment", 0.22, 0.045, 0.012, 1.9, 0.03, 0, 0.9),
            new Business(
                    "2932",
                    "Components",
                    "Manufacture of parts for motor vehicles",
                    0.19,
                    0.050,
                    0.020,
                    1.4,
                    0.04,
                    0.015,
                    1.3),
            new Business(
                    "2829",
                    "Machinery",
                    "Manufacture of general-purpose machinery",
                    0.30,
                    0.075,
                    0.022,
                    1.1,
                    0.08,
                    0.03,
                    1.1),
            new Business("6201", "Software", "Computer programming", 0.62, 0.120, 0.045, 0.9, 0.25, 0.12, 1.2),
            new Business("4941", "Freight", "Road haulage", 0.18, 0.040, 0.015, 1.5, 0.02, 0, 0.8));

    Business earning(double newMargin, double newRisk) {
        return new Business(
                code, noun, description, grossMargin, newMargin, newRisk, turnover, intangibles, research, beta);
    }
}
