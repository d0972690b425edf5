package org.equirange.read.plan;

import java.util.List;
import org.equirange.read.options.PanelOptions;

/** How each table of a panel is to be read, with one key to join them on. */
public record PanelPlan(
        List<TablePlan> tables,
        PanelOptions options,
        FirmIdentifiers identifiers,
        SegmentPlan segments,
        CountryYears countries) {
    public TablePlan table(int number) {
        return tables.get(number);
    }

    public PanelPlan with(SegmentPlan other) {
        return new PanelPlan(tables, options, identifiers, other, countries);
    }

    public PanelPlan with(CountryYears other) {
        return new PanelPlan(tables, options, identifiers, segments, other);
    }
}
