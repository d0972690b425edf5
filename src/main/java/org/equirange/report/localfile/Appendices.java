package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.Sentences;
import org.equirange.store.panel.InputFile;

/** The appendices by which a reader can check the rules and the data of any test. */
final class Appendices {
    private static final int MAX_FILES = 100;

    private Appendices() {}

    static Content rules(List<FiledTest> tests) {
        Content appendix = new Content();
        Set<List<Object>> shown = new HashSet<>();
        // The national rules come last, next to the departures from them.
        tests.stream()
                .sorted(Comparator.comparing(one -> one.test.rule().isPresent()))
                .flatMap(test -> test.source().stream())
                .filter(table -> shown.add(List.of(table.caption(), List.copyOf(table.rows()))))
                .forEach(appendix::table);
        tests.stream().map(FiledTest::departure).distinct().forEach(appendix::say);
        return appendix;
    }

    static Content fingerprints(ReportModel report) {
        Table files = Sentences.table("sources.files");
        List<InputFile> sources = report.run().panelFiles();
        sources.stream()
                .limit(MAX_FILES)
                .forEach(
                        file -> files.row(file.file(), halves(file.sha256()), TableCell.amount((double) file.bytes())));
        String all = Sentences.count("count.files", sources.size());
        String cut = sources.size() > MAX_FILES ? phrase("sources.listed", MAX_FILES, all) : "";
        return new Content()
                .say(Sentences.paragraph(phrase("sources.introduction"), cut))
                .table(files)
                .aside(phrase("sources.run", report.stamp(), report.run().run().fingerprint()));
    }

    private static String halves(String digest) {
        return digest.substring(0, digest.length() / 2) + "\n" + digest.substring(digest.length() / 2);
    }
}
