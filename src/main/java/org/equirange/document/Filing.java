package org.equirange.document;

import java.time.Instant;
import java.util.List;

/**
 * A document to be edited, signed and filed: a cover, a table of contents, numbered chapters and appendices.
 *
 * @param cover what stands on the first page under the title
 * @param header the words at the top of every later page
 */
public record Filing(
        Document body, Content cover, List<Chapter> appendices, String header, String author, Instant date) {}
