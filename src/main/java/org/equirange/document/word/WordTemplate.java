package org.equirange.document.word;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ooxml.util.POIXMLUnits;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.model.XWPFHeaderFooterPolicy;
import org.apache.poi.xwpf.usermodel.XWPFAbstractNum;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFHeaderFooter;
import org.apache.poi.xwpf.usermodel.XWPFNumbering;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRelation;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.poi.xwpf.usermodel.XWPFStyles;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlException;
import org.equirange.document.Block;
import org.equirange.document.Filing;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTAbstractNum;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTBody;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTInd;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTLvl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTNumPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyle;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyles;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STNumberFormat;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.StylesDocument;

/** An empty document with its page, styles, numbering, header and footer: a template's where it has them, else ours. */
final class WordTemplate {
    /** Lengths are in twentieths of a point. */
    static final int INDENT = 360;

    static final int LIST_LEVELS = 4;
    private static final String MAIN = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
    private static final String DRAFT_COLOUR = "9C2A17";
    private static final int A4_WIDTH = 11906;
    private static final int A4_HEIGHT = 16838;
    private static final int MARGIN = 1304;
    private static final int HEADER_MARGIN = 680;
    private static final int NUMBER_WIDTH = 600;
    private static final long MAX_TEMPLATE_BYTES = 50 << 20;

    private final XWPFDocument word;
    private final Map<WordStyle, String> ids = new EnumMap<>(WordStyle.class);
    private final Set<WordStyle> added = new HashSet<>();
    private final BigInteger bullets;

    private WordTemplate(XWPFDocument word, boolean isTemplate, Filing filing) {
        this.word = word;
        addStyles(isTemplate);
        bullets = numbering(LIST_LEVELS, (level, i) -> {
            level.addNewNumFmt().setVal(STNumberFormat.BULLET);
            level.addNewLvlText().setVal(i == 0 ? Block.Prose.BULLET : "–");
            indent(level.addNewPPr().addNewInd(), INDENT * (i + 1), INDENT);
        });
        if (numbersHeadings()) {
            numberHeadings();
        }
        layOutPage(filing);
        if (!isTemplate) {
            leaveCompatibilityMode();
        }
    }

    static WordTemplate of(Optional<Path> template, Filing filing) {
        return new WordTemplate(
                template.map(WordTemplate::emptied).orElseGet(XWPFDocument::new), template.isPresent(), filing);
    }

    XWPFDocument word() {
        return word;
    }

    String id(WordStyle style) {
        return requireNonNull(ids.get(style));
    }

    BigInteger bullets() {
        return bullets;
    }

    /** Whether chapters are numbered 1, 1.1 and so on. A template's own headings may be numbered in any way. */
    boolean numbersHeadings() {
        return added.contains(WordStyle.HEADING_1) && added.contains(WordStyle.HEADING_2);
    }

    int textWidth() {
        CTSectPr page = word.getDocument().getBody().getSectPr();
        return (int) ((POIXMLUnits.parseLength(page.getPgSz().xgetW())
                        - POIXMLUnits.parseLength(page.getPgMar().xgetLeft())
                        - POIXMLUnits.parseLength(page.getPgMar().xgetRight()))
                / org.apache.poi.util.Units.EMU_PER_DXA);
    }

    static void indent(CTInd indent, int left, int hanging) {
        indent.setLeft(BigInteger.valueOf(left));
        indent.setHanging(BigInteger.valueOf(hanging));
    }

    private static XWPFDocument emptied(Path template) {
        String name = String.valueOf(template.getFileName());
        if (!Files.isRegularFile(template)) {
            throw Refusal.usage("The template " + template + " does not exist.");
        }
        XWPFDocument word;
        try (InputStream in = Files.newInputStream(template)) {
            if (Files.size(template) > MAX_TEMPLATE_BYTES) {
                throw new IOException("over the limit");
            }
            word = new XWPFDocument(in);
        } catch (IOException | RuntimeException e) {
            throw new Refusal(
                    Refusal.Fault.INPUT,
                    "The template " + name
                            + " is not a Word document of up to 50 MB. Save it from Word as a .docx file.",
                    e);
        }
        String type = word.getPackagePart().getContentType();
        if (type.contains("macroEnabled")) {
            throw Refusal.input("The template " + name + " may hold macros. Save it from Word as a .docx file.");
        }
        word.getPackage()
                .replaceContentType(XWPFRelation.TEMPLATE.getContentType(), XWPFRelation.DOCUMENT.getContentType());
        CTBody body = word.getDocument().getBody();
        inheritHeaders(word);
        TemplateProperties.clear(word);
        for (int i = word.getBodyElements().size() - 1; i >= 0; i--) {
            word.removeBodyElement(i);
        }
        // POI leaves content controls, such as a table of contents, and bookmarks behind.
        try (XmlCursor cursor = body.newCursor()) {
            boolean more = cursor.toFirstChild();
            while (more && !cursor.getName().getLocalPart().equals("sectPr")) {
                cursor.removeXml();
                more = cursor.isStart() || cursor.toNextSibling();
            }
        }
        return word;
    }

    /** Only the last section is kept, and it may take its header and footer from an earlier one. */
    private static void inheritHeaders(XWPFDocument word) {
        CTSectPr last = lastSection(word);
        List<XWPFParagraph> paragraphs = new ArrayList<>(word.getParagraphs());
        Collections.reverse(paragraphs);
        for (XWPFParagraph paragraph : paragraphs) {
            CTPPr properties = paragraph.getCTP().getPPr();
            if (properties != null && properties.isSetSectPr()) {
                if (last.sizeOfHeaderReferenceArray() == 0) {
                    last.setHeaderReferenceArray(properties.getSectPr().getHeaderReferenceArray());
                }
                if (last.sizeOfFooterReferenceArray() == 0) {
                    last.setFooterReferenceArray(properties.getSectPr().getFooterReferenceArray());
                }
            }
        }
    }

    private static CTSectPr lastSection(XWPFDocument word) {
        CTBody body = word.getDocument().getBody();
        return body.isSetSectPr() ? body.getSectPr() : body.addNewSectPr();
    }

    private void addStyles(boolean isTemplate) {
        try {
            CTStyles ours = StylesDocument.Factory.parse(Resources.text(WordTemplate.class, "styles.xml"))
                    .getStyles();
            List<CTStyle> theirs =
                    isTemplate && word.getStyles() != null ? word.getStyle().getStyleList() : List.of();
            XWPFStyles styles = word.createStyles();
            if (theirs.isEmpty()) {
                CTStyles defaults = CTStyles.Factory.newInstance();
                defaults.setDocDefaults(ours.getDocDefaults());
                styles.setStyles(defaults);
            }
            Map<String, String> renamed = new HashMap<>();
            for (WordStyle style : WordStyle.values()) {
                CTStyle own = ours.getStyleList().stream()
                        .filter(style::names)
                        .findAny()
                        .orElseThrow();
                String id = theirs.stream()
                        .filter(other -> style.names(other) && own.getType().equals(other.getType()))
                        .map(CTStyle::getStyleId)
                        .findAny()
                        .orElse(null);
                String ownId = own.getStyleId();
                if (id == null) {
                    id = styles.styleExist(ownId) ? "LocalFile" + ownId : ownId;
                    own.setStyleId(id);
                    Stream.of(own.getBasedOn(), own.getNext())
                            .filter(Objects::nonNull)
                            .forEach(link -> link.setVal(renamed.getOrDefault(link.getVal(), link.getVal())));
                    styles.addStyle(new XWPFStyle(own, styles));
                    added.add(style);
                }
                renamed.put(ownId, id);
                ids.put(style, id);
            }
        } catch (XmlException | IOException e) {
            throw Refusal.unreadable("The template's list of styles", e);
        }
    }

    private void numberHeadings() {
        List<WordStyle> headings = List.of(WordStyle.HEADING_1, WordStyle.HEADING_2);
        BigInteger list = numbering(headings.size(), (level, i) -> {
            level.addNewNumFmt().setVal(STNumberFormat.DECIMAL);
            level.addNewPStyle().setVal(id(headings.get(i)));
            level.addNewLvlText().setVal(i == 0 ? "%1" : "%1.%2");
            indent(level.addNewPPr().addNewInd(), NUMBER_WIDTH, NUMBER_WIDTH);
        });
        for (CTStyle style : word.getStyles().getCtStyles().getStyleList()) {
            int level = headings.stream().map(this::id).toList().indexOf(style.getStyleId());
            if (level >= 0) {
                CTNumPr number = style.getPPr().addNewNumPr();
                number.addNewIlvl().setVal(BigInteger.valueOf(level));
                number.addNewNumId().setVal(list);
            }
        }
    }

    private BigInteger numbering(int levels, BiConsumer<CTLvl, Integer> define) {
        XWPFNumbering numbering = word.createNumbering();
        CTAbstractNum list = CTAbstractNum.Factory.newInstance();
        list.setAbstractNumId(nextId(numbering.getAbstractNums().stream()
                .map(known -> known.getCTAbstractNum().getAbstractNumId())));
        for (int i = 0; i < levels; i++) {
            CTLvl level = list.addNewLvl();
            level.setIlvl(BigInteger.valueOf(i));
            level.addNewStart().setVal(BigInteger.ONE);
            define.accept(level, i);
        }
        BigInteger id = nextId(
                numbering.getNums().stream().map(known -> known.getCTNum().getNumId()));
        numbering.addNum(numbering.addAbstractNum(new XWPFAbstractNum(list)), id);
        return id;
    }

    private static BigInteger nextId(Stream<BigInteger> used) {
        return used.reduce(BigInteger.ZERO, BigInteger::max).add(BigInteger.ONE);
    }

    private void layOutPage(Filing filing) {
        CTSectPr page = lastSection(word);
        if (!page.isSetPgSz()) {
            page.addNewPgSz().setW(BigInteger.valueOf(A4_WIDTH));
            page.getPgSz().setH(BigInteger.valueOf(A4_HEIGHT));
        }
        if (!page.isSetPgMar()) {
            CTPageMar margins = page.addNewPgMar();
            Stream.<Consumer<Object>>of(margins::setTop, margins::setRight, margins::setBottom, margins::setLeft)
                    .forEach(side -> side.accept(BigInteger.valueOf(MARGIN)));
            margins.setHeader(BigInteger.valueOf(HEADER_MARGIN));
            margins.setFooter(BigInteger.valueOf(HEADER_MARGIN));
            margins.setGutter(BigInteger.ZERO);
        }
        boolean hasHeader = page.sizeOfHeaderReferenceArray() > 0;
        boolean hasPageNumber = Stream.<XWPFHeaderFooter>concat(
                        word.getHeaderList().stream(), word.getFooterList().stream())
                .anyMatch(part -> Pattern.compile("\\bPAGE\\b")
                        .matcher(part._getHdrFtr().xmlText())
                        .find());
        if (filing.draft().isEmpty() && !hasHeader && page.sizeOfFooterReferenceArray() == 0 && !page.isSetTitlePg()) {
            page.addNewTitlePg();
        }
        if (!hasHeader) {
            XWPFParagraph top = word.createHeader(HeaderFooterType.DEFAULT).createParagraph();
            top.setStyle(id(WordStyle.HEADER));
            TextRuns.text(top, filing.header());
        }
        filing.draft().ifPresent(draft -> markHeaders(page, draft.mark()));
        if (!hasPageNumber) {
            XWPFParagraph foot = word.createFooter(HeaderFooterType.DEFAULT).createParagraph();
            foot.setStyle(id(WordStyle.FOOTER));
            TextRuns.text(foot, filing.labels().page() + " ");
            TextRuns.field(foot, "PAGE", "1");
            TextRuns.text(foot, " " + filing.labels().of() + " ");
            TextRuns.field(foot, "NUMPAGES", "1");
        }
    }

    /** A template may have other headers for its first page and its even pages, or leave those without one. */
    private void markHeaders(CTSectPr page, String mark) {
        word.createHeader(HeaderFooterType.DEFAULT);
        if (page.isSetTitlePg()
                && POIXMLUnits.parseOnOff(page.getTitlePg().xgetVal())
                        == page.getTitlePg().isSetVal()) {
            word.createHeader(HeaderFooterType.FIRST);
        }
        if (word.getEvenAndOddHeadings()) {
            word.createHeader(HeaderFooterType.EVEN);
        }
        XWPFHeaderFooterPolicy headers = word.createHeaderFooterPolicy();
        Stream.of(headers.getDefaultHeader(), headers.getFirstPageHeader(), headers.getEvenPageHeader())
                .filter(Objects::nonNull)
                .distinct()
                .forEach(header -> {
                    XWPFParagraph line = header.createParagraph();
                    line.setStyle(id(WordStyle.HEADER));
                    XWPFRun words = TextRuns.text(line, mark);
                    words.setBold(true);
                    words.setColor(DRAFT_COLOUR);
                });
    }

    /** Without this, Word treats the file as one of 2007. POI's small set of schemas has no class for the setting. */
    private void leaveCompatibilityMode() {

        try (XmlCursor cursor = word.getSettings().getCTSettings().newCursor()) {
            cursor.toEndToken();
            cursor.beginElement("compat", MAIN);
            cursor.beginElement("compatSetting", MAIN);
            cursor.insertAttributeWithValue("name", MAIN, "compatibilityMode");
            cursor.insertAttributeWithValue("uri", MAIN, "http://schemas.microsoft.com/office/word");
            cursor.insertAttributeWithValue("val", MAIN, "15");
        }
    }
}
