package org.equirange.document;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a document. All text in a block is plain, and each renderer escapes it. */
public sealed interface Block
        permits Block.Heading, Block.Paragraph, Block.Prose, Block.Bullets, Block.Labelled, Block.Card, Table, Chart {
    void accept(Visitor renderer);

    /** A renderer has a method for each kind of block, so none can be forgotten. */
    interface Visitor {
        void heading(Heading heading);

        void paragraph(Paragraph paragraph);

        void prose(Prose prose);

        void bullets(Bullets bullets);

        void labelled(Labelled labelled);

        void card(Card card);

        void table(Table table);

        void chart(Chart chart);
    }

    /** What a paragraph is for. A terminal neither indents nor wraps a {@code LINE}. */
    enum Tone {
        LINE,
        LEAD,
        BODY,
        WARNING,
        ASIDE,
        /** Stands where the author has yet to write something. */
        PLACEHOLDER
    }

    /** A heading within a chapter; {@code depth} is 1 directly under the chapter's title. */
    record Heading(String text, int depth) implements Block {
        public Heading(String text) {
            this(text, 1);
        }

        @Override
        public void accept(Visitor renderer) {
            renderer.heading(this);
        }
    }

    record Paragraph(Tone tone, String text) implements Block {
        @Override
        public void accept(Visitor renderer) {
            renderer.paragraph(this);
        }
    }

    /** A stretch of text in one type. */
    record Span(String text, boolean bold, boolean italic) {}

    /**
     * A paragraph of an author's own, with its emphasis.
     *
     * @param depth how deep in lists it stands; 0 outside them
     * @param marker the bullet or number of a list's item, else ""
     */
    record Prose(List<Span> spans, int depth, String marker) implements Block {
        public static final String BULLET = "•";

        /** The same words without emphasis. */
        Paragraph plain() {
            return new Paragraph(
                    Tone.BODY, (marker + " " + spans.stream().map(Span::text).collect(joining())).strip());
        }

        @Override
        public void accept(Visitor renderer) {
            renderer.prose(this);
        }
    }

    record Bullets(List<String> items) implements Block {
        @Override
        public void accept(Visitor renderer) {
            renderer.bullets(this);
        }
    }

    /** A paragraph or a table beside a short label. */
    record Labelled(String label, Block block) implements Block {
        @Override
        public void accept(Visitor renderer) {
            renderer.labelled(this);
        }
    }

    /**
     * A verdict in a sentence, beside its picture.
     *
     * @param link the identifier of the chapter with the details
     */
    record Card(
            String link,
            String firm,
            String subject,
            String verdict,
            boolean outside,
            String sentence,
            String caution,
            @Nullable Chart chart)
            implements Block {
        @Override
        public void accept(Visitor renderer) {
            renderer.card(this);
        }
    }
}
