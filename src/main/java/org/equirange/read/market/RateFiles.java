package org.equirange.read.market;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.equirange.panel.Conversion;
import org.equirange.panel.Keyed;

/**
 * Files of exchange rates as a study names them, and what the user has said of them.
 *
 * @param base the currency against which they are quoted
 */
public record RateFiles(
        List<Path> files, Optional<String> base, Optional<Quotation> quotation, Conversion.Basis flows) {
    /** Which way round a rate is written. */
    public enum Quotation implements Keyed {
        /** The units of a currency that one unit of the base buys, as the European Central Bank writes them. */
        UNITS,
        /** The price of one unit of a currency in the base. */
        PRICES
    }
}
