package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.List;
import org.equirange.document.Chapter;
import org.equirange.document.Content;

/** The chapters and appendices of a local file, as they are added. An empty one is left out. */
public final class Outline {
    final List<Chapter> chapters = new ArrayList<>();
    final List<Chapter> appendices = new ArrayList<>();
    private final List<FiledTest> tests;
    private final boolean hasSegments;

    Outline(List<FiledTest> tests, boolean hasSegments) {
        this.tests = tests;
        this.hasSegments = hasSegments;
    }

    /** The file's tests of one kind, for a method whose tests share chapters. */
    public <T extends FiledTest> List<T> tests(Class<T> kind) {
        return tests.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Whether any segment of the entity was tested. */
    public boolean hasSegments() {
        return hasSegments;
    }

    public void chapter(String title, Content content) {
        if (!content.isEmpty()) {
            chapters.add(new Chapter("chapter-" + (chapters.size() + 1), title, content));
        }
    }

    public void appendix(String title, Content content) {
        if (!content.isEmpty()) {
            appendices.add(new Chapter("appendix-" + (appendices.size() + 1), nextAppendix() + ". " + title, content));
        }
    }

    /** The name by which a chapter refers to the appendix that follows it. */
    public String nextAppendix() {
        int index = appendices.size();
        return phrase("file.appendix", String.valueOf((char) ('A' + index % 26)).repeat(1 + index / 26));
    }
}
