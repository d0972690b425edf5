package org.equirange.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.equirange.panel.Conversion;
import org.equirange.read.market.RateFiles;

/** The exchange rates that the {@code market} section names. */
public record RateSettings(
        Inputs.Named named, Optional<String> base, Optional<RateFiles.Quotation> quotation, Conversion.Basis flows) {
    public static final String KEY = "exchange_rates";

    public RateFiles files() {
        return files(named.files());
    }

    /** Takes the files that {@code named} was found to stand for. */
    public RateFiles files(List<Path> found) {
        return new RateFiles(found, base, quotation, flows);
    }

    static RateSettings read(Section market) {
        return new RateSettings(
                Inputs.Named.of(market.find(KEY)),
                market.find(KEY + "_base").map(Value::currency),
                market.find(KEY + "_as").map(value -> value.choice(List.of(RateFiles.Quotation.values()))),
                market.find("convert_flows")
                        .map(value -> value.choice(List.of(Conversion.Basis.AVERAGE, Conversion.Basis.CLOSING)))
                        .orElse(Conversion.Basis.AVERAGE));
    }
}
