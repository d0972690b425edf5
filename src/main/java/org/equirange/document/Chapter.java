package org.equirange.document;

/**
 * A titled part of a document.
 *
 * @param id the anchor that links to the chapter use
 */
public record Chapter(String id, String title, Content content) {}
