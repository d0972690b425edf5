package org.equirange.document;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** Turns an author's Markdown into blocks. HTML stays text, a link becomes its words and address, and nothing is fetched. */
public final class Markdown {
    private static final Pattern NUMBER = Pattern.compile("[-+(−–]?[\\d.,' ]*%?\\)?");
    private static final int MAX_NESTING = 20;

    private static final Parser PARSER = Parser.builder()
            .enabledBlockTypes(Set.of(Heading.class, ListBlock.class, BlockQuote.class, FencedCodeBlock.class))
            .extensions(List.of(TablesExtension.create()))
            .build();

    private final Content content = new Content();
    private final int headingDepth;

    private Markdown(int headingDepth) {
        this.headingDepth = headingDepth;
    }

    /** The text's headings, whatever their level, get the depth that is given. */
    public static Content parse(String text, int headingDepth) {
        Markdown markdown = new Markdown(headingDepth);
        markdown.block(PARSER.parse(text), 0, "", 0);
        return markdown.content;
    }

    private void block(Node node, int depth, String marker, int nesting) {
        if (node instanceof Heading) {
            content.add(new Block.Heading(plain(node), headingDepth));
        } else if (node instanceof Paragraph) {
            content.add(new Block.Prose(spans(node), depth, marker));
        } else if (node instanceof FencedCodeBlock code) {
            content.say(code.getLiteral().stripTrailing());
        } else if (node instanceof TableBlock) {
            table(node);
        } else if (nesting > MAX_NESTING) {
            content.placeholder("Text that is nested too deeply is left out here.");
        } else if (node instanceof ListBlock) {
            int number = node instanceof OrderedList list ? requireNonNullElse(list.getMarkerStartNumber(), 1) : 0;
            for (Node item : children(node)) {
                block(item, depth + 1, node instanceof OrderedList ? number++ + "." : Block.Prose.BULLET, nesting + 1);
            }
        } else {
            children(node)
                    .forEach(child -> block(child, depth, child.getPrevious() == null ? marker : "", nesting + 1));
        }
    }

    private void table(Node node) {
        List<List<String>> rows = children(node).stream()
                .flatMap(part -> children(part).stream())
                .filter(TableRow.class::isInstance)
                .map(row -> children(row).stream().map(Markdown::plain).toList())
                .toList();
        List<List<String>> body = rows.subList(1, rows.size());
        List<Boolean> numeric = IntStream.range(0, rows.get(0).size())
                .mapToObj(i -> i > 0
                        && body.stream()
                                .allMatch(row -> NUMBER.matcher(row.get(i)).matches()))
                .toList();
        Table table = new Table("", rows.get(0).toArray(String[]::new));
        body.forEach(row -> table.row(IntStream.range(0, numeric.size())
                .mapToObj(i -> new TableCell(row.get(i), numeric.get(i), null))
                .toArray()));
        content.table(table);
    }

    private static String plain(Node node) {
        return spans(node).stream().map(Block.Span::text).collect(joining());
    }

    private static List<Block.Span> spans(Node node) {
        List<Block.Span> spans = new ArrayList<>();
        inline(node, false, false, spans, 0);
        return spans;
    }

    private static void inline(Node parent, boolean bold, boolean italic, List<Block.Span> spans, int nesting) {
        Consumer<String> add = text -> spans.add(new Block.Span(text, bold, italic));
        for (Node node : nesting > MAX_NESTING ? List.<Node>of() : children(parent)) {
            if (node instanceof Text text) {
                add.accept(text.getLiteral());
            } else if (node instanceof Code code) {
                add.accept(code.getLiteral());
            } else if (node instanceof HtmlInline html) {
                add.accept(html.getLiteral());
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                add.accept(node instanceof SoftLineBreak ? " " : "\n");
            } else if (node instanceof Image image) {
                add.accept("[Insert the picture " + image.getDestination() + "]");
            } else {
                boolean strong = bold || node instanceof StrongEmphasis;
                inline(node, strong, italic || node instanceof Emphasis, spans, nesting + 1);
                if (node instanceof Link link
                        && !(link.getFirstChild() instanceof Text words
                                && link.getDestination()
                                        .matches("([a-z]+:(//)?)?" + Pattern.quote(words.getLiteral())))) {
                    add.accept(" (" + link.getDestination() + ")");
                }
            }
        }
    }

    private static List<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }
}
