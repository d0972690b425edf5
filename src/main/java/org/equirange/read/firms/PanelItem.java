package org.equirange.read.firms;

import java.util.List;
import java.util.Optional;
import org.equirange.panel.Firm;
import org.equirange.read.Problem;
import org.equirange.read.fields.FirmKey;

/**
 * One firm with the problems found in putting it together, or problems alone.
 *
 * @param rowsUsed how many source rows went into the firm
 * @param lookups what to look the firm's share prices up by, best first
 */
public record PanelItem(Optional<Firm> firm, List<Problem> problems, int rowsUsed, List<FirmKey> lookups) {
    public static PanelItem withoutFirm(List<Problem> problems) {
        return new PanelItem(Optional.empty(), problems, 0, List.of());
    }
}
