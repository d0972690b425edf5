package org.equirange.batch.item;

import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalLong;
import org.equirange.panel.Firm;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.market.ShareReturns;
import org.equirange.read.pipeline.PanelAssembler;
import org.equirange.read.rows.FirmRows;

/**
 * The parsed rows of a step's range, and what it takes to make firms of them.
 *
 * @param sorted each firm's rows, in order of identifier
 * @param changes empty on a worker, which goes through every firm
 * @param release deletes any temporary files
 */
public record ParsedPanel(
        Iterator<FirmRows> sorted,
        PanelAssembler assembler,
        ShareReturns shareReturns,
        Optional<SourceChanges> changes,
        Runnable release) {

    OptionalLong digest(FirmRows rows) {
        return changes.isPresent() ? assembler.digest(rows, changes.get().salt()) : OptionalLong.empty();
    }

    /** The item's firm, with its share returns. */
    Optional<Firm> firm(PanelItem item) {
        Optional<MonthlySeries> returns =
                item.lookups().isEmpty() ? Optional.empty() : shareReturns.find(item.lookups());
        return item.firm().map(firm -> returns.map(firm::withShareReturns).orElse(firm));
    }
}
