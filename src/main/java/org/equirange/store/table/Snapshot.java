package org.equirange.store.table;

/** The results of one set of inputs and settings within a study. */
public record Snapshot(long studyId, long id) {}
