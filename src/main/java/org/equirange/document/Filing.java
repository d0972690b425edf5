package org.equirange.document;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A document to be edited, signed and filed: a cover, a table of contents, numbered chapters and appendices.
 *
 * @param cover what stands on the first page under the title
 * @param header the words at the top of every later page
 */
public record Filing(
        Document body,
        Content cover,
        List<Chapter> appendices,
        String header,
        String author,
        Instant date,
        Optional<Draft> draft,
        Labels labels) {
    /**
     * What marks a document that is not ready.
     *
     * @param mark the words at the top of every page, whatever header a template has
     * @param points the page that comes before the cover
     */
    public record Draft(String mark, Chapter points) {}

    /** The renderer's own words. A page's number stands after {@code page}, and the number of pages after {@code of}. */
    public record Labels(String contents, String table, String figure, String page, String of) {}
}
