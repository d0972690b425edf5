package org.equirange.document.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs sheets into an .xlsx file. The same sheets give the same bytes. */
public final class Workbook {
    static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final ZipOutputStream zip;
    private final Writer out;

    private Workbook(ZipOutputStream zip) {
        this.zip = zip;
        out = new BufferedWriter(new OutputStreamWriter(zip, UTF_8), 1 << 16);
    }

    public static void write(List<Worksheet> sheets, OutputStream file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(file, 1 << 16))) {
            zip.setLevel(java.util.zip.Deflater.BEST_SPEED);
            new Workbook(zip).parts(sheets);
        }
    }

    private void parts(List<Worksheet> sheets) throws IOException {
        StringBuilder types = new StringBuilder(type("workbook.xml", "sheet.main") + type("styles.xml", "styles"));
        StringBuilder relations = new StringBuilder(relation(0, "styles", "styles.xml"));
        StringBuilder sheetTags = new StringBuilder();
        StringBuilder definedNames = new StringBuilder();
        for (int i = 1; i <= sheets.size(); i++) {
            String name = sheets.get(i - 1).name();
            types.append(type(path(i), "worksheet"));
            relations.append(relation(i, "worksheet", path(i)));
            sheetTags.append("<sheet name=\"%s\" sheetId=\"%2$s\" r:id=\"rId%2$s\"/>".formatted(name, i));
            // Older versions of Excel are reported to crash on sorting under a filter that has no such name.
            Optional<String> filter = sheets.get(i - 1).filterRange();
            if (filter.isPresent()) {
                definedNames.append(
                        "<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"%s\" hidden=\"1\">%s!%s</definedName>"
                                .formatted(i - 1, name, filter.get()));
            }
            definedNames.append("<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"%s\">%s!$3:$3</definedName>"
                    .formatted(i - 1, name));
        }
        part("[Content_Types].xml").append("""
                <Types xmlns="%scontent-types"><Default Extension="xml" ContentType="application/xml"/>\
                <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>%s</Types>""".formatted(PACKAGE, types));
        part("_rels/.rels").append(relationships(relation(1, "officeDocument", "xl/workbook.xml")));
        part("xl/_rels/workbook.xml.rels").append(relationships(relations));
        part("xl/workbook.xml").append("""
                <workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>%s</sheets>\
                <definedNames>%s</definedNames><calcPr fullCalcOnLoad="1"/></workbook>""".formatted(MAIN, RELATIONS, sheetTags, definedNames));
        part("xl/styles.xml").append(Style.stylesheet());
        for (int i = 1; i <= sheets.size(); i++) {
            sheets.get(i - 1).write(part("xl/" + path(i)));
        }
        out.flush();
    }

    private Writer part(String name) throws IOException {
        out.flush();
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(STAMP);
        zip.putNextEntry(entry);
        return out.append("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    }

    private static String path(int sheet) {
        return "worksheets/sheet" + sheet + ".xml";
    }

    private static String type(String part, String kind) {
        return "<Override PartName=\"/xl/%s\" ContentType=\"%s%s+xml\"/>".formatted(part, CONTENT, kind);
    }

    private static String relation(int id, String kind, String target) {
        return "<Relationship Id=\"rId%s\" Type=\"%s/%s\" Target=\"%s\"/>".formatted(id, RELATIONS, kind, target);
    }

    private static String relationships(CharSequence relations) {
        return "<Relationships xmlns=\"%srelationships\">%s</Relationships>".formatted(PACKAGE, relations);
    }
}
