package org.equirange.finance.cashflow;

import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;

/** How an earlier year's flow is brought to the scale of the valuation year T. */
public enum Rescale implements Keyed {
    /** × (1 + g)^(T − t): Lutz (2012), appendix 1. */
    GROWTH,
    /** × revenue(T) / revenue(t), where both are positive. */
    REVENUE,
    NONE;

    OptionalDouble factor(Firm firm, int from, int to, double growth) {
        return switch (this) {
            case GROWTH -> OptionalDouble.of(compounded(growth, to - from));
            case REVENUE -> {
                double then = firm.figure(Field.REVENUE, from).orElse(0);
                double now = firm.figure(Field.REVENUE, to).orElse(0);
                yield then > 0 && now > 0 ? OptionalDouble.of(now / then) : OptionalDouble.empty();
            }
            case NONE -> OptionalDouble.of(1);
        };
    }

    /** By multiplication, which gives the same bits on every processor; {@code Math.pow} need not. */
    private static double compounded(double growth, int years) {
        double factor = 1;
        for (int i = 0; i < years; i++) {
            factor *= 1 + growth;
        }
        return factor;
    }
}
