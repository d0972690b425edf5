package org.equirange.document;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.equirange.support.Resources;
import org.jspecify.annotations.Nullable;

/** Turns a document into one self-contained page. The templates escape all text; very long text is cut. */
public final class HtmlRenderer implements Block.Visitor {
    private static final int MAX_TITLE_LENGTH = 200;
    private static final int MAX_CELL_LENGTH = 240;
    private static final int MAX_PARAGRAPH_LENGTH = 1500;

    /** Every table sorts. One with more rows than this also scrolls and has a filter. */
    private static final int LONG_TABLE = 12;

    private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

    private record Section(String id, String title, List<Map<String, Object>> blocks) {}

    private record Listing(String caption, boolean isLong, List<TableCell> heads, List<Line> lines) {}

    private record Line(List<TableCell> cells, @Nullable String kind) {}

    /** Each block under the name of the template section that shows it. */
    private final List<Map<String, Object>> blocks = new ArrayList<>();

    private HtmlRenderer() {}

    public static String page(Document document) {
        List<Section> sections = new ArrayList<>();
        for (Chapter chapter : document.chapters()) {
            sections.add(new Section(
                    chapter.id(), Strings.clip(chapter.title(), MAX_TITLE_LENGTH), render(chapter.content())));
        }
        return compile("report.mustache")
                .execute(Map.of(
                        "name", document.title(), "subtitle", document.subtitle(), "chapters", sections, "page", ""));
    }

    /** Blocks to stand in another page, which has {@link #blockStyles}. Their links lead into the report at {@code page}. */
    public static String fragment(Content content, String page) {
        return compile("blocks.mustache")
                .execute(Map.of("blocks", render(content), "page", page))
                .strip();
    }

    private static List<Map<String, Object>> render(Content content) {
        HtmlRenderer renderer = new HtmlRenderer();
        content.blocks().forEach(block -> block.accept(renderer));
        return renderer.blocks;
    }

    public static String blockStyles() {
        return template("blocks.css");
    }

    private static Template compile(String name) {
        return COMPILED.computeIfAbsent(
                name,
                key -> Mustache.compiler()
                        .emptyStringIsFalse(true)
                        .withLoader(part -> new StringReader(template(part)))
                        .compile(template(key)));
    }

    @Override
    public void heading(Block.Heading heading) {
        add("heading", clip(heading.text()));
    }

    @Override
    public void paragraph(Block.Paragraph paragraph) {
        String kind = switch (paragraph.tone()) {
            case LINE, BODY -> "paragraph";
            case LEAD -> "lead";
            case WARNING, PLACEHOLDER -> "warning";
            case ASIDE -> "aside";
        };
        add(kind, clip(paragraph.text()));
    }

    @Override
    public void prose(Block.Prose prose) {
        paragraph(prose.plain());
    }

    @Override
    public void bullets(Block.Bullets bullets) {
        List<String> items = bullets.items().stream().map(HtmlRenderer::clip).toList();
        add("list", Map.of("items", items));
    }

    @Override
    public void labelled(Block.Labelled labelled) {
        add("heading", labelled.label());
        labelled.block().accept(this);
    }

    @Override
    public void card(Block.Card card) {
        add(
                "card",
                new Block.Card(
                        card.link(),
                        Strings.clip(card.firm(), 160),
                        card.subject(),
                        card.verdict(),
                        card.outside(),
                        clip(card.sentence()),
                        Strings.clip(card.caution(), 600),
                        card.chart()));
    }

    @Override
    public void table(Table table) {
        List<Line> lines = new ArrayList<>();
        for (Table.Line row : table.rows()) {
            String kind = row.emphasis() == Table.Emphasis.PLAIN
                    ? null
                    : row.emphasis().key();
            lines.add(new Line(row.cells().stream().map(HtmlRenderer::clip).toList(), kind));
        }
        add("table", new Listing(table.caption(), lines.size() > LONG_TABLE, table.heads(), lines));
    }

    @Override
    public void chart(Chart chart) {
        add("figure", chart);
    }

    private void add(String kind, Object block) {
        blocks.add(Map.of(kind, block));
    }

    private static TableCell clip(TableCell cell) {
        return new TableCell(Strings.clip(cell.text(), MAX_CELL_LENGTH), cell.numeric(), cell.key());
    }

    private static String clip(String text) {
        return Strings.clip(text, MAX_PARAGRAPH_LENGTH);
    }

    private static String template(String name) {
        return Resources.text(HtmlRenderer.class, name);
    }
}
