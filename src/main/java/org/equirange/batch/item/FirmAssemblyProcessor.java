package org.equirange.batch.item;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.finance.valuation.Valuer;
import org.equirange.read.Problem;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.rows.FirmRows;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.SourceDigests;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Replacement;
import org.equirange.store.table.Version;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/**
 * Puts firms together from their rows. Where no firm borrows from another it values them too, which saves reading them
 * back. A firm whose rows are as they were in the last run keeps what that run stored.
 */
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
        ParsedPanel source = rows.source();
        EarlierPage earlier = new EarlierPage(source.changes(), rows.page(), resources.database(), valuer.isPresent());
        List<Version> firms = new ArrayList<>();
        List<Version> valuations = new ArrayList<>();
        List<SourceDigests.Entry> sources = new ArrayList<>();
        SortedMap<Long, Problem> problems = new TreeMap<>();
        long position = ((long) resources.partition() << POSITION_BITS) + rows.position();
        long sourceRows = 0;
        for (FirmRows firmRows : rows.page().items()) {
            long number = ++position << PROBLEM_BITS;
            OptionalLong digest = source.digest(firmRows);
            Optional<SourceDigests.Entry> kept = earlier.unchanged(firmRows.key(), digest);
            Optional<Version> keptValuation = earlier.valuation(firmRows.key());
            if (kept.isPresent() && (valuer.isEmpty() || keptValuation.isPresent())) {
                firms.add(Version.stored(firmRows.key(), kept.get().firmDigest()));
                keptValuation.ifPresent(valuations::add);
                sources.add(kept.get());
                sourceRows += kept.get().sourceRows();
                continue;
            }
            PanelItem item = source.assembler().assemble(firmRows);
            source.firm(item).ifPresent(firm -> {
                Version version = PanelTables.FIRMS.version(firm);
                firms.add(version);
                valuer.ifPresent(alone -> valuations.add(PanelTables.VALUATIONS.version(alone.value(firm))));
                // A problem names its line, which the digest leaves out, so a firm with one is never kept.
                OptionalLong reusable = item.problems().isEmpty() ? digest : OptionalLong.empty();
                sources.add(SourceDigests.Entry.of(firm, version.digest(), reusable, item.rowsUsed()));
            });
            for (Problem problem : item.problems()) {
                problems.put(number++, problem);
                sourceRows += problem.dropped() ? 1 : 0;
            }
            sourceRows += item.rowsUsed();
        }
        IdRange range = rows.page().range();
        return new AssembledFirms(
                new Replacement(new Page<>(range, firms), earlier.firmDigests()),
                valuer.map(alone -> new Replacement(new Page<>(range, valuations), earlier.valuationDigests())),
                problems,
                new TreeMap<>(
                        source.changes().isEmpty() || sources.isEmpty() ? Map.of() : Map.of(rows.position(), sources)),
                sourceRows);
    }
}
