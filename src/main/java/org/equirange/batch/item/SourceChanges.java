package org.equirange.batch.item;

import java.util.Optional;
import org.equirange.store.panel.SourceDigests;
import org.equirange.store.table.Snapshot;

/**
 * What it takes to tell the firms whose source rows are as they were in the study's last run.
 *
 * @param salt goes into each digest, so that the digests change with all else that a firm depends on
 * @param before the last run's digests
 * @param sameValuation the last run's snapshot, if it valued firms as this run does
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SourceChanges(byte[] salt, Optional<SourceDigests> before, Optional<Snapshot> sameValuation) {}
