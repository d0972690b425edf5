package org.equirange.app.review;

/**
 * What is reviewed: one tested party's search.
 *
 * @param study the study file, relative to the workspace
 * @param entry its place under {@code tests}, from 0
 */
public record ReviewTarget(String study, int entry, String firm) {}
