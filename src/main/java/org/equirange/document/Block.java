package org.equirange.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a document. All text in a block is plain, and each renderer escapes it. */
public sealed interface Block
        permits Block.Heading, Block.Paragraph, Block.Bullets, Block.Labelled, Block.Card, Table, Chart {
    void accept(Visitor renderer);

    /** A renderer has a method for each kind of block, so none can be forgotten. */
    interface Visitor {
        void heading(Heading heading);

        void paragraph(Paragraph paragraph);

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
        ASIDE
    }

    record Heading(String text) implements Block {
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
