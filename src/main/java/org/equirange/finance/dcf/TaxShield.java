package org.equirange.finance.dcf;

import org.equirange.panel.Keyed;

/**
 * A theory of the value of tax shields, VTS.
 *
 * <p>Each is a yearly flow that is discounted at Ku and is itself linear in Ku. Put so, exhibit 1 also holds for rates
 * that change by the year and for debt away from its book value, where the tax saving is N r T and not D Kd T.
 */
public enum TaxShield implements Keyed {
    /** (23): the debt is fixed in advance. */
    MYERS,
    /** (30): the debt keeps its ratio to market value. */
    MILES_EZZELL,
    /** (31): the debt keeps its ratio to book value. */
    FERNANDEZ,
    /** (43): as (31), with the debt's beta left out. */
    DAMODARAN,
    /** (40): tax savings are as risky as the assets. */
    RUBACK,
    /** (44): as (40), with the debt's beta left out. */
    PRACTITIONERS;

    /** The flow {@code fixed + perKu × Ku}, in money. */
    record Flow(double fixed, double perKu) {}

    /**
     * The flow of one year.
     *
     * @param debt D at the year's start
     * @param savingsAtKd the later tax savings discounted at Kd, which only Myers uses
     */
    Flow flow(DcfYear year, double debt, double savingsAtKd) {
        double kd = year.costs().debt();
        double tax = year.costs().taxRate();
        double saving = year.taxSaving();
        double debtPremium = debt * (kd - year.costs().riskFree());
        return switch (this) {
            case MYERS -> new Flow(saving - savingsAtKd * kd, savingsAtKd);
            case MILES_EZZELL -> new Flow(saving / (1 + kd), saving / (1 + kd));
            case FERNANDEZ -> new Flow(saving - debt * kd * tax, debt * tax);
            case DAMODARAN -> new Flow(saving - debt * kd * tax - debtPremium * (1 - tax), debt * tax);
            case RUBACK -> new Flow(saving, 0);
            case PRACTITIONERS -> new Flow(saving - debtPremium, 0);
        };
    }
}
