package org.equirange.read.formats;

import static java.util.Objects.requireNonNull;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.equirange.read.bytes.Source;
import org.equirange.support.Refusal;

/** What the sheets of an xlsx workbook share: their list, the number formats and the table of texts. */
final class XlsxWorkbook {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    /** What Java needs for a string beside its characters. */
    private static final int STRING_BYTES = 48;

    final Decoding decoding;
    final List<SheetEntry> sheets = new ArrayList<>();
    final List<NumberStyle> styles = new ArrayList<>();
    boolean from1904;
    private String textsPart = "";
    /** Every pass over every sheet needs them, but many workbooks must not fill the memory. */
    private SoftReference<List<String>> texts = new SoftReference<>(null);

    XlsxWorkbook(Source source) {
        decoding = new Decoding(source, "xlsx workbook");
    }

    /** Reads everything but the sheets and the texts. */
    XlsxWorkbook load() throws IOException, XMLStreamException {
        try (ZipFile zip = open()) {
            String main = target(relations(zip, ""), "/officeDocument");
            if (main.endsWith(".bin")) {
                throw refuse("a binary workbook (.xlsb)");
            }
            Map<String, Relation> relations = relations(zip, main);
            textsPart = target(relations, "/sharedStrings");
            for (XMLStreamReader xml = xml(zip, main); nextElement(xml); ) {
                if (String.valueOf(xml.getNamespaceURI()).contains("purl.oclc.org/ooxml")) {
                    throw refuse("a Strict Open XML workbook");
                } else if (xml.getLocalName().equals("workbookPr")
                        && !attribute(xml, "date1904").isEmpty()) {
                    from1904 = Set.of("1", "true").contains(attribute(xml, "date1904"));
                } else if (xml.getLocalName().equals("sheet")) {
                    Relation sheet = relations.get(attribute(xml, "id"));
                    if (sheet != null && sheet.type().endsWith("/worksheet")) {
                        boolean hidden = attribute(xml, "state").endsWith("idden");
                        sheets.add(new SheetEntry(unescape(attribute(xml, "name")), hidden, sheet.part()));
                    }
                }
            }
            Decoding.require(!sheets.isEmpty());
            if (!target(relations, "/styles").isEmpty()) {
                readStyles(xml(zip, target(relations, "/styles")));
            }
        }
        return this;
    }

    private Refusal refuse(String kind) {
        return Refusal.input(decoding.source().name() + " is " + kind
                + ", which is not read. Save it as an ordinary Excel workbook (.xlsx) or as CSV.");
    }

    private void readStyles(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        boolean ofCells = false;
        while (nextElement(xml)) {
            switch (xml.getLocalName()) {
                case "numFmt" -> codes.putIfAbsent(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
                case "cellXfs", "cellStyleXfs" -> ofCells = xml.getLocalName().equals("cellXfs");
                case "xf" -> {
                    String id = attribute(xml, "numFmtId");
                    if (ofCells) {
                        styles.add(
                                id.isEmpty()
                                        ? NumberStyle.GENERAL
                                        : NumberStyle.of(Integer.parseInt(id), codes.getOrDefault(id, "")));
                    }
                }
                default -> {}
            }
        }
    }

    synchronized List<String> texts(ZipFile zip) throws IOException, XMLStreamException {
        List<String> known = texts.get();
        if (known == null) {
            known = new ArrayList<>();
            long bytes = 0;
            if (!textsPart.isEmpty() && zip.getEntry(textsPart) != null) {
                for (XMLStreamReader xml = xml(zip, textsPart); nextElement(xml); ) {
                    if (xml.getLocalName().equals("si")) {
                        known.add(richText(xml));
                        bytes += STRING_BYTES + known.get(known.size() - 1).length();
                        decoding.checkMemory(bytes / 2);
                    }
                }
            }
            texts = new SoftReference<>(known);
        }
        return known;
    }

    /** The text of the element at hand, from all its runs, without phonetic guides. */
    String richText(XMLStreamReader xml) throws XMLStreamException {
        String outer = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        for (xml.next(); !(xml.isEndElement() && xml.getLocalName().equals(outer)); xml.next()) {
            if ((xml.isStartElement() || xml.isEndElement())
                    && xml.getLocalName().equals("rPh")) {
                phonetic = xml.isStartElement();
            } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
                decoding.checkLength(text.append(xml.getElementText()).length());
            }
        }
        return unescape(text.toString());
    }

    /** XML cannot hold every character, so a workbook writes a carriage return as _x000D_. */
    static String unescape(String text) {
        if (!text.contains("_x")) {
            return text;
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                .replace("\r\n", "\n");
    }

    ZipFile open() throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(decoding.source().channel())
                .get();
    }

    static XMLStreamReader xml(ZipFile zip, String part) throws IOException, XMLStreamException {
        ZipArchiveEntry entry = requireNonNull(zip.getEntry(part), part);
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return factory.createXMLStreamReader(zip.getInputStream(entry));
    }

    /** Moves to the next start of an element; false at the document's end. */
    static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** In any namespace; "" if it is absent. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    private record Relation(String type, String part) {}

    private static Map<String, Relation> relations(ZipFile zip, String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, Relation> byId = new HashMap<>();
        for (XMLStreamReader xml = xml(zip, folder + "_rels/" + part.substring(folder.length()) + ".rels");
                nextElement(xml); ) {
            String target = attribute(xml, "Target");
            byId.put(
                    attribute(xml, "Id"),
                    new Relation(
                            attribute(xml, "Type"), target.startsWith("/") ? target.substring(1) : folder + target));
        }
        return byId;
    }

    private static String target(Map<String, Relation> relations, String type) {
        return relations.values().stream()
                .filter(relation -> relation.type().endsWith(type))
                .map(Relation::part)
                .findFirst()
                .orElse("");
    }
}
