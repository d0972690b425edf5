package org.equirange.finance.catalog;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.nearest.NearestPeers;
import org.equirange.finance.nearest.PeerValue;
import org.equirange.finance.nearest.Profile;
import org.equirange.panel.DateRange;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/** The method that values a firm from named listed peers. It is no ingredient of the blend. */
public final class PeersMethod {
    public static final String NAME = "peers";

    static final Methods.Chosen CHOSEN = new Methods.Chosen(
            new CrossCheck(
                    NAME,
                    "Most similar listed peers",
                    "total assets x the product of (market cap / total assets) ^ weight over the most similar listed firms",
                    PeersMethod::ofFirm),
            NAME,
            List.of(CrossCheck.VALUE, CrossCheck.RATE, BlendMethod.LOW, BlendMethod.HIGH, "peers", "typical_error"),
            true);

    private PeersMethod() {}

    /** A firm's value with its peers and their weights; empty where it has none. */
    public static Optional<PeerValue> working(Evidence firm) {
        return firm.under(CHOSEN.check()).status().equals(Results.OK) ? Optional.of(value(firm)) : Optional.empty();
    }

    private static PeerValue value(Evidence firm) {
        OutOfDomain.positive(firm.figure(Field.TOTAL_ASSETS), "total_assets");
        NearestPeers peers = firm.peers().nearest();
        Firm own = firm.valuation().firm();
        LocalDate yearEnd = DateRange.fiscalYear(own, firm.year()).last();
        return peers.value(Profile.of(own, firm.year())
                .orElseThrow()
                .sizedIn(peers.currency(), firm.valuer().exchangeRates(), yearEnd));
    }

    private static Results ofFirm(Evidence firm) {
        PeerValue value = value(firm);
        Results results = new Results()
                .amount("total_assets", firm.figure(Field.TOTAL_ASSETS))
                .amount(CrossCheck.VALUE, value.value())
                .amount(BlendMethod.LOW, value.interval().low())
                .amount(BlendMethod.HIGH, value.interval().high())
                .number("peers", value.peers().size())
                .number("typical_error", value.typicalError());
        value.cautions().forEach(results::warn);
        return results;
    }
}
