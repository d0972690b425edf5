package org.equirange.batch.item;

import java.util.Optional;
import java.util.SortedMap;
import org.equirange.read.Problem;
import org.equirange.store.table.Page;
import org.equirange.store.table.Version;

/**
 * What is stored of one page of parsed rows.
 *
 * @param valuations present where firms are valued as they are stored
 * @param problems by their number within the snapshot
 * @param sourceRows how many rows of the input the page accounts for
 */
public record AssembledFirms(
        Page<Version> firms, Optional<Page<Version>> valuations, SortedMap<Long, Problem> problems, long sourceRows) {}
