package org.equirange.document;

/**
 * A titled part of a document.
 *
 * @param id what links to the chapter name
 */
public record Chapter(String id, String title, Content content) {}
