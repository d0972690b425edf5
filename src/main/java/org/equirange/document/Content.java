package org.equirange.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.equirange.document.Block.Tone;

/** Blocks in reading order. An empty paragraph or table is left out, so callers need not test for one. */
public final class Content {
    private final List<Block> blocks = new ArrayList<>();

    public List<Block> blocks() {
        return Collections.unmodifiableList(blocks);
    }

    public Content add(Block block) {
        blocks.add(block);
        return this;
    }

    public Content heading(String text) {
        return add(new Block.Heading(text));
    }

    /** A heading with its content, or nothing if there is no content. */
    public Content section(String title, Content content) {
        return content.isEmpty() ? this : heading(title).addAll(content);
    }

    public Content subheading(String text) {
        return add(new Block.Heading(text, 2));
    }

    public Content addAll(Content more) {
        blocks.addAll(more.blocks);
        return this;
    }

    public boolean isEmpty() {
        return blocks.isEmpty();
    }

    public Content placeholder(String text) {
        return paragraph(Tone.PLACEHOLDER, text);
    }

    /** A line that a terminal prints as it is, even if empty. */
    public Content line(String text) {
        return add(new Block.Paragraph(Tone.LINE, text));
    }

    /** The paragraph that gives a chapter's result. */
    public Content lead(String text) {
        return paragraph(Tone.LEAD, text);
    }

    public Content say(String text) {
        return paragraph(Tone.BODY, text);
    }

    public Content warn(String text) {
        return paragraph(Tone.WARNING, text);
    }

    public Content aside(String text) {
        return paragraph(Tone.ASIDE, text);
    }

    public Content labelled(String label, String text) {
        return add(new Block.Labelled(label, new Block.Paragraph(Tone.BODY, text)));
    }

    public Content list(List<String> items) {
        return add(new Block.Bullets(List.copyOf(items)));
    }

    public Content table(Table table) {
        return table.rows().isEmpty() ? this : add(table);
    }

    /** A table beside a short label. */
    public Content labelled(String label, Table table) {
        return add(new Block.Labelled(label, table));
    }

    /** Rows of text, of which the first may be a header. */
    public Content table(List<List<String>> rows) {
        return table(Table.ofText(rows));
    }

    public Content table(String label, List<List<String>> rows) {
        return labelled(label, Table.ofText(rows));
    }

    public Content chart(Chart chart) {
        return add(chart);
    }

    private Content paragraph(Tone tone, String text) {
        return text.isEmpty() ? this : add(new Block.Paragraph(tone, text));
    }
}
