package org.equirange.store.panel;

/** A file that a run read, with its fingerprint. */
public record InputFile(String kind, String file, long bytes, String sha256) {}
