package org.equirange.document.word;

import java.util.regex.Pattern;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STFldCharType;

/** Puts text and fields into a paragraph. Users' text only ever enters as text. */
final class TextRuns {
    /** XML has no way to write these. */
    private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]");

    private TextRuns() {}

    static XWPFRun text(XWPFParagraph paragraph, String text) {
        return fill(paragraph.createRun(), text);
    }

    static XWPFRun fill(XWPFRun run, String text) {
        String[] lines = writable(text).split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            if (i > 0) {
                run.addBreak();
            }
            String[] parts = lines[i].split("\t", -1);
            for (int j = 0; j < parts.length; j++) {
                if (j > 0) {
                    run.addTab();
                }
                run.setText(parts[j]);
            }
        }
        return run;
    }

    static String writable(String text) {
        return UNWRITABLE.matcher(text.replace("\r\n", "\n")).replaceAll(" ");
    }

    /** A field with the value to show until Word works it out. */
    static void field(XWPFParagraph paragraph, String instruction, String value) {
        beginField(paragraph, instruction);
        text(paragraph, value);
        endField(paragraph);
    }

    static void beginField(XWPFParagraph paragraph, String instruction) {
        paragraph.createRun().getCTR().addNewFldChar().setFldCharType(STFldCharType.BEGIN);
        paragraph.createRun().getCTR().addNewInstrText().setStringValue(instruction);
        paragraph.createRun().getCTR().addNewFldChar().setFldCharType(STFldCharType.SEPARATE);
    }

    static void endField(XWPFParagraph paragraph) {
        paragraph.createRun().getCTR().addNewFldChar().setFldCharType(STFldCharType.END);
    }
}
