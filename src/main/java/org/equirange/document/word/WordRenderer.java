package org.equirange.document.word;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.poi.common.usermodel.PictureType;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.util.Units;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFHyperlinkRun;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.equirange.document.Block;
import org.equirange.document.Chapter;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.Filing;
import org.equirange.document.Table;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTBookmark;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTHyperlink;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTabStop;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTabJc;

/** Turns a filing into a .docx file, with real styles, numbering and fields, so that it stays easy to edit. */
public final class WordRenderer implements Block.Visitor {
    private static final List<WordStyle> HEADINGS =
            List.of(WordStyle.HEADING_1, WordStyle.HEADING_2, WordStyle.HEADING_3, WordStyle.HEADING_4);
    private static final int NUMBER_TAB = 400;
    private static final int GAP_AFTER_TABLE = 220;

    /** A line of the table of contents. */
    private record ContentsLine(int depth, String number, String title) {}

    private static volatile CompletableFuture<Void> prepared = CompletableFuture.completedFuture(null);

    private final IdentityHashMap<Chart, CompletableFuture<Optional<ChartImage>>> images = new IdentityHashMap<>();
    private final WordTemplate template;
    private final Filing.Labels labels;

    private int bookmarks;
    private int tables;
    private int figures;
    private boolean inAppendix;
    private boolean afterTable;
    private @Nullable Block next;

    private WordRenderer(WordTemplate template, Filing.Labels labels) {
        this.labels = labels;
        this.template = template;
    }

    /** Loads the libraries for Word and for graphics on another thread, while the caller reads what is to be written. */
    public static void prepare() {
        Runnable load = () -> {
            try (XWPFDocument word = new XWPFDocument()) {
                word.createStyles();
                word.createNumbering();
                word.createParagraph().createRun().setText("0");
                word.createTable();
                word.write(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            ChartImage.prepare();
        };
        // What fails here fails again where it is needed, and is reported there.
        prepared = CompletableFuture.runAsync(load).exceptionally(failure -> null);
    }

    /** The template file, if there is one, supplies the page, the styles, and the header and footer with any logo. */
    public static byte[] render(Filing filing, Optional<Path> file) {
        prepared.join();
        WordTemplate template = WordTemplate.of(file, filing);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (XWPFDocument word = template.word()) {
            new WordRenderer(template, filing.labels()).write(filing);
            var properties = word.getProperties().getCoreProperties();
            properties.setTitle(TextRuns.writable(filing.header()));
            properties.setCreator(TextRuns.writable(filing.author()));
            properties.setCreated(filing.date().truncatedTo(ChronoUnit.SECONDS).toString());
            // Only a word processor knows where pages break, so it is asked to put their numbers in the contents.
            word.enforceUpdateFields();
            word.write(bytes);
        } catch (IOException | InvalidFormatException e) {
            throw new IllegalStateException("A document in memory could not be written", e);
        }
        return bytes.toByteArray();
    }

    /** Draws the chapters' charts one after the other, on another thread. */
    private void drawAhead(List<Chapter> chapters) {
        CompletableFuture<Optional<ChartImage>> last = CompletableFuture.completedFuture(Optional.empty());
        for (Chapter chapter : chapters) {
            for (Block block : chapter.content().blocks()) {
                if (block instanceof Chart chart) {
                    last = last.thenApplyAsync(before -> ChartImage.of(chart));
                    images.put(chart, last);
                }
            }
        }
    }

    private void write(Filing filing) {
        drawAhead(filing.body().chapters());
        filing.draft().ifPresent(draft -> {
            TextRuns.text(paragraph(WordStyle.CONTENTS_HEADING), draft.points().title());
            blocks(draft.points().content());
        });
        XWPFParagraph title = paragraph(WordStyle.TITLE);
        if (filing.draft().isPresent()) {
            title.setPageBreak(true);
        }
        TextRuns.text(title, filing.body().title());
        TextRuns.text(paragraph(WordStyle.SUBTITLE), filing.body().subtitle());
        blocks(filing.cover());
        contents(filing);
        chapters(filing.body().chapters());
        inAppendix = true;
        chapters(filing.appendices());
        if (afterTable) {
            paragraph(WordStyle.NOTE);
        }
    }

    private void contents(Filing filing) {
        List<ContentsLine> contents = new ArrayList<>();
        List<Chapter> chapters = filing.body().chapters();
        for (int i = 1; i <= chapters.size(); i++) {
            contents.add(
                    new ContentsLine(0, String.valueOf(i), chapters.get(i - 1).title()));
            int section = 0;
            for (Block block : chapters.get(i - 1).content().blocks()) {
                if (block instanceof Block.Heading heading && heading.depth() == 1) {
                    section++;
                    contents.add(new ContentsLine(1, i + "." + section, heading.text()));
                }
            }
        }
        filing.appendices().forEach(appendix -> contents.add(new ContentsLine(0, "", appendix.title())));
        XWPFParagraph line = paragraph(WordStyle.CONTENTS_HEADING);
        line.setPageBreak(true);
        TextRuns.text(line, labels.contents());
        int count = 0;
        for (ContentsLine listed : contents) {
            line = paragraph(listed.depth() == 0 ? WordStyle.CONTENTS_1 : WordStyle.CONTENTS_2);
            if (count == 0) {
                TextRuns.beginField(line, "TOC \\o \"1-2\" \\h \\z");
            }
            count++;
            boolean numbered = template.numbersHeadings() && !listed.number().isEmpty();
            if (numbered) {
                CTTabStop stop = line.getCTPPr().addNewTabs().addNewTab();
                stop.setVal(STTabJc.LEFT);
                stop.setPos(BigInteger.valueOf(listed.depth() == 0 ? NUMBER_TAB : NUMBER_TAB * 5 / 2));
            }
            CTHyperlink link = line.getCTP().addNewHyperlink();
            link.setAnchor(bookmark(count));
            TextRuns.fill(
                    new XWPFHyperlinkRun(link, link.addNewR(), line),
                    (numbered ? listed.number() + "\t" : "") + listed.title());
        }
        TextRuns.endField(line);
    }

    private static String bookmark(int number) {
        return "_Toc" + (900_000 + number);
    }

    /** The first of them starts a new page. */
    private void chapters(List<Chapter> chapters) {
        for (int i = 0; i < chapters.size(); i++) {
            XWPFParagraph title =
                    listedHeading(WordStyle.HEADING_1, chapters.get(i).title());
            if (i == 0) {
                title.setPageBreak(true);
            }
            if (inAppendix) {
                title.setNumID(BigInteger.ZERO);
                WordTemplate.indent(title.getCTPPr().addNewInd(), 0, 0);
            }
            blocks(chapters.get(i).content());
        }
    }

    private XWPFParagraph listedHeading(WordStyle style, String text) {
        XWPFParagraph heading = paragraph(style);
        bookmarks++;
        BigInteger id = BigInteger.valueOf(900_000L + bookmarks);
        CTBookmark start = heading.getCTP().addNewBookmarkStart();
        start.setId(id);
        start.setName(bookmark(bookmarks));
        TextRuns.text(heading, text);
        heading.getCTP().addNewBookmarkEnd().setId(id);
        return heading;
    }

    private void blocks(Content content) {
        List<Block> blocks = content.blocks();
        for (int i = 0; i < blocks.size(); i++) {
            next = i + 1 < blocks.size() ? blocks.get(i + 1) : null;
            blocks.get(i).accept(this);
        }
    }

    @Override
    public void heading(Block.Heading heading) {
        // An appendix's sections are neither numbered nor listed.
        int depth = Math.min(HEADINGS.size() - 1, heading.depth() + (inAppendix ? 1 : 0));
        if (depth == 1) {
            listedHeading(WordStyle.HEADING_2, heading.text());
        } else {
            TextRuns.text(paragraph(HEADINGS.get(depth)), heading.text());
        }
    }

    @Override
    public void paragraph(Block.Paragraph paragraph) {
        WordStyle style = switch (paragraph.tone()) {
            case LINE, BODY, WARNING, PLACEHOLDER -> WordStyle.BODY;
            case LEAD -> WordStyle.CONCLUSION;
            case ASIDE -> WordStyle.NOTE;
        };
        XWPFParagraph words = paragraph(style);
        if (paragraph.tone() == Block.Tone.BODY && (next instanceof Block.Bullets || next instanceof Table)) {
            words.setKeepNext(true);
        }
        if (paragraph.tone() == Block.Tone.PLACEHOLDER) {
            TextRuns.text(words, "[" + paragraph.text() + "]").setTextHighlightColor("yellow");
        } else {
            TextRuns.text(words, paragraph.text());
        }
    }

    @Override
    public void prose(Block.Prose prose) {
        XWPFParagraph paragraph;
        if (prose.marker().equals(Block.Prose.BULLET)) {
            paragraph = bullet(prose.depth());
        } else if (prose.depth() == 0) {
            paragraph = paragraph(WordStyle.BODY);
        } else {
            paragraph = paragraph(WordStyle.LIST);
            boolean numbered = !prose.marker().isEmpty();
            WordTemplate.indent(
                    paragraph.getCTPPr().addNewInd(),
                    WordTemplate.INDENT * Math.min(WordTemplate.LIST_LEVELS, prose.depth()),
                    numbered ? WordTemplate.INDENT : 0);
            TextRuns.text(paragraph, numbered ? prose.marker() + "\t" : "");
        }
        for (Block.Span span : prose.spans()) {
            XWPFRun run = TextRuns.text(paragraph, span.text());
            if (span.bold()) {
                run.setBold(true);
            }
            if (span.italic()) {
                run.setItalic(true);
            }
        }
    }

    @Override
    public void bullets(Block.Bullets bullets) {
        bullets.items().forEach(item -> TextRuns.text(bullet(1), item));
    }

    @Override
    public void labelled(Block.Labelled labelled) {
        heading(new Block.Heading(labelled.label(), 2));
        labelled.block().accept(this);
    }

    @Override
    public void card(Block.Card card) {
        heading(new Block.Heading(card.firm() + ": " + card.subject(), 2));
        TextRuns.text(paragraph(WordStyle.BODY), (card.sentence() + " " + card.caution()).strip());
        Optional.ofNullable(card.chart()).ifPresent(this::chart);
    }

    @Override
    public void table(Table table) {
        if (!table.caption().isEmpty()) {
            tables++;
            caption("Table", labels.table(), tables, table.caption());
        } else if (afterTable) {
            // Word would join two tables that touch.
            paragraph(WordStyle.NOTE);
        }
        WordTable.add(template, table, next instanceof Block.Paragraph note && note.tone() == Block.Tone.ASIDE);
        afterTable = true;
    }

    @Override
    public void chart(Chart chart) {
        CompletableFuture<Optional<ChartImage>> ahead = images.get(chart);
        ChartImage image = (ahead == null ? ChartImage.of(chart) : ahead.join()).orElse(null);
        if (image == null) {
            String missing =
                    "A chart is missing here, because Java found no font on the computer that wrote this document. Install fontconfig and a font.";
            paragraph(new Block.Paragraph(Block.Tone.PLACEHOLDER, missing));
            return;
        }
        if (!chart.caption.isEmpty()) {
            figures++;
            caption("Figure", labels.figure(), figures, chart.caption);
        }
        int width = (int)
                ((long) template.textWidth() * Units.EMU_PER_DXA * image.width() / Math.max(Chart.WIDE, image.width()));
        try {
            XWPFRun run = paragraph(WordStyle.BODY).createRun();
            run.addPicture(new ByteArrayInputStream(image.png()), PictureType.PNG, "chart.png", width, (int)
                    ((long) width * image.height() / image.width()));
            run.getCTR().getDrawingArray(0).getInlineArray(0).getDocPr().setDescr(TextRuns.writable(chart.caption));
        } catch (IOException | InvalidFormatException e) {
            throw new IllegalStateException("A picture in memory could not be added", e);
        }
    }

    private void caption(String kind, String label, int number, String text) {
        XWPFParagraph caption = paragraph(WordStyle.CAPTION);
        caption.setKeepNext(true);
        TextRuns.text(caption, label + " ");
        TextRuns.field(caption, "SEQ " + kind + " \\* ARABIC", String.valueOf(number));
        TextRuns.text(caption, ". " + text);
    }

    private XWPFParagraph bullet(int depth) {
        XWPFParagraph item = paragraph(WordStyle.BULLET);
        item.setNumID(template.bullets());
        item.setNumILvl(BigInteger.valueOf(Math.min(WordTemplate.LIST_LEVELS, depth) - 1L));
        return item;
    }

    private XWPFParagraph paragraph(WordStyle style) {
        XWPFParagraph paragraph = template.word().createParagraph();
        paragraph.setStyle(template.id(style));
        if (afterTable && (style == WordStyle.BODY || style == WordStyle.CONCLUSION || style == WordStyle.BULLET)) {
            paragraph.setSpacingBefore(GAP_AFTER_TABLE);
        }
        afterTable = false;
        return paragraph;
    }
}
