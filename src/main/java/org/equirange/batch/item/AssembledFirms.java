package org.equirange.batch.item;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.equirange.read.Problem;
import org.equirange.store.panel.SourceDigests;
import org.equirange.store.table.Replacement;

/**
 * What is stored of one page of parsed rows.
 *
 * @param valuations present where firms are valued as they are stored
 * @param problems by their number within the snapshot
 * @param sources the digests of the firms' source rows, by the page's number; none on a worker
 * @param sourceRows how many rows of the input the page accounts for
 */
public record AssembledFirms(
        Replacement firms,
        Optional<Replacement> valuations,
        SortedMap<Long, Problem> problems,
        SortedMap<Long, List<SourceDigests.Entry>> sources,
        long sourceRows) {}
