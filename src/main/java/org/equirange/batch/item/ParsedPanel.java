package org.equirange.batch.item;

import java.util.Iterator;
import java.util.Map;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.firms.FirmAssembler;
import org.equirange.read.firms.FirmRows;
import org.equirange.read.firms.PanelItem;

/**
 * The parsed rows of a step's range, and what it takes to make firms of them.
 *
 * @param sorted each firm's rows, in order of identifier
 * @param release deletes any temporary files
 */
public record ParsedPanel(
        Iterator<FirmRows> sorted, FirmAssembler assembler, Map<String, MonthlySeries> shareReturns, Runnable release) {

    PanelItem assemble(FirmRows rows) {
        return assembler.assemble(rows);
    }

    Firm withShareReturns(Firm firm) {
        MonthlySeries series = shareReturns.getOrDefault(firm.id(), shareReturns.get(firm.text(Attribute.TICKER)));
        return series == null ? firm : firm.withShareReturns(series);
    }
}
