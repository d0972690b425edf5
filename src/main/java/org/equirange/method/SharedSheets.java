package org.equirange.method;

import org.equirange.report.workbook.Working;

/** The workbook's sheets on which several families of methods write. */
public final class SharedSheets {
    public static final Working.Heading REWARDS = new Working.Heading(
            "Rewards",
            "Market returns, mark-ups and profit splits",
            "r is the risk-free rate and g is growth, both from the Valuations sheet.");

    private SharedSheets() {}
}
