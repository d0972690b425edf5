package org.equirange.document.word;

import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyle;

/** The styles that a document uses, by their names in Word. A template in any language stores these English names. */
enum WordStyle {
    NORMAL("Normal"),
    BODY("Body Text"),
    TITLE("Title"),
    SUBTITLE("Subtitle"),
    HEADING_1("heading 1"),
    HEADING_2("heading 2"),
    HEADING_3("heading 3"),
    HEADING_4("heading 4"),
    CONTENTS_HEADING("TOC Heading"),
    CONTENTS_1("toc 1"),
    CONTENTS_2("toc 2"),
    CAPTION("caption"),
    BULLET("List Bullet"),
    LIST("List Paragraph"),
    TABLE_TEXT("Table Text"),
    TABLE_HEADING("Table Heading"),
    NOTE("Note"),
    CONCLUSION("Conclusion"),
    HEADER("header"),
    FOOTER("footer"),
    TABLE("Local File Table");

    private final String title;

    WordStyle(String title) {
        this.title = title;
    }

    boolean names(CTStyle style) {
        return style.isSetName() && title.equalsIgnoreCase(style.getName().getVal());
    }
}
