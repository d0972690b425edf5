package org.equirange.finance.crosscheck;

import org.equirange.finance.dcf.TaxShield;
import org.equirange.panel.Keyed;

/**
 * What the methods assume beyond a study's valuation settings.
 *
 * @param debtSpread Kd − r_f, a fraction a year
 * @param debtYears when the debt falls due, in Merton's model
 */
public record Terms(EquityCost costOfEquity, double debtSpread, double debtYears, TaxShield taxShield) {
    /** The spread is that of the example in Fernández (2013). */
    public static final Terms DEFAULT = new Terms(EquityCost.AUTO, 0.02, 5, TaxShield.FERNANDEZ);

    /** Where Ke comes from. {@code AUTO} is the CAPM given a beta, else Lutz's given a solution, else a beta of 1. */
    public enum EquityCost implements Keyed {
        AUTO,
        LUTZ,
        CAPM
    }
}
