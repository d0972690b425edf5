package org.equirange.batch.item;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.finance.valuation.Valuer;
import org.equirange.read.Problem;
import org.equirange.read.firms.FirmRows;
import org.equirange.read.firms.PanelItem;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Version;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** Puts firms together from their rows. Where no firm borrows from another it values them too, which saves reading them back. */
public final class FirmAssemblyProcessor implements PageProcessor<ParsedRowsReader.RowsPage, AssembledFirms> {
    /** A problem's number is its partition, its firm's position and its place there, so that a restart numbers it alike. */
    private static final int PROBLEM_BITS = 22;

    private static final int POSITION_BITS = 30;

    private final StepResources resources;
    private Optional<Valuer> valuer = Optional.empty();

    public FirmAssemblyProcessor(StepResources resources) {
        this.resources = resources;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        if (resources.study().valuesFirmsAlone()) {
            valuer = Optional.of(resources.valuer());
        }
    }

    @Override
    public AssembledFirms process(ParsedRowsReader.RowsPage rows) {
        List<Version> firms = new ArrayList<>();
        List<Version> valuations = new ArrayList<>();
        SortedMap<Long, Problem> problems = new TreeMap<>();
        long position = ((long) resources.partition() << POSITION_BITS) + rows.position();
        long sourceRows = 0;
        for (FirmRows firmRows : rows.page().items()) {
            PanelItem item = rows.source().assemble(firmRows);
            rows.source().firm(item).ifPresent(firm -> {
                firms.add(PanelTables.FIRMS.version(firm));
                valuer.ifPresent(alone -> valuations.add(PanelTables.VALUATIONS.version(alone.value(firm))));
            });
            long number = ++position << PROBLEM_BITS;
            for (Problem problem : item.problems()) {
                problems.put(number++, problem);
                sourceRows += problem.dropped() ? 1 : 0;
            }
            sourceRows += item.rowsUsed();
        }
        IdRange range = rows.page().range();
        return new AssembledFirms(
                new Page<>(range, firms), valuer.map(alone -> new Page<>(range, valuations)), problems, sourceRows);
    }
}
