package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Conversion;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;
import org.equirange.store.panel.InputFile;

/** The appendices by which a reader can check the rules and the data of any test. */
final class Appendices {
    private static final int MAX_FILES = 100;
    private static final int MAX_RATES = 400;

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

    /** Empty where no test converts an amount. */
    static Content exchangeRates(ReportModel report, List<FiledTest> tests) {
        List<Conversion> used = tests.stream()
                .flatMap(test -> test.conversions().stream())
                .distinct()
                .sorted(Comparator.comparing(Conversion::from)
                        .thenComparing(Conversion::to)
                        .thenComparing(rate -> rate.period().last())
                        .thenComparing(Conversion::basis))
                .toList();
        if (used.isEmpty()) {
            return new Content();
        }
        Table table = Sentences.table("rates.table");
        used.stream()
                .limit(MAX_RATES)
                .forEach(rate ->
                        table.row(rate.from(), rate.to(), basis(rate), TableCell.of(rate.rate(), Figures::rate)));
        ExchangeRates rates = report.valuer().exchangeRates();
        List<String> files =
                report.run().rateFiles().stream().map(InputFile::file).toList();
        return new Content()
                .say(Sentences.paragraph(
                        phrase("rates.source", Vocabulary.list("and", files), rates.base()),
                        phrase("rates.flows-" + rates.flows().key()),
                        phrase("rates.unconverted"),
                        used.size() > MAX_RATES ? phrase("rates.listed", MAX_RATES, Figures.amount(used.size())) : ""))
                .table(table);
    }

    static Content fingerprints(ReportModel report, Firm entity) {
        Table files = Sentences.table("sources.files");
        List<InputFile> sources = new ArrayList<>(report.run().rateFiles());
        List<InputFile> named = SourceFiles.of(report.run(), entity);
        sources.addAll(named);
        sources.stream()
                .limit(MAX_FILES)
                .forEach(
                        file -> files.row(file.file(), halves(file.sha256()), TableCell.amount((double) file.bytes())));
        String all = Sentences.count("count.files", sources.size());
        String cut = sources.size() > MAX_FILES ? phrase("sources.listed", MAX_FILES, all) : "";
        return new Content()
                .say(Sentences.paragraph(
                        phrase("sources.introduction"),
                        named.size() < report.run().panelFiles().size() ? phrase("sources.others") : "",
                        cut))
                .table(files)
                .aside(phrase("sources.run", report.stamp(), report.run().run().fingerprint()));
    }

    private static String basis(Conversion rate) {
        String last = Vocabulary.date(rate.period().last());
        return switch (rate.basis()) {
            case AVERAGE ->
                phrase("rates.average", Vocabulary.date(rate.period().first()), last);
            case CLOSING -> phrase("rates.closing", last);
            case GIVEN -> phrase("rates.given", last);
        };
    }

    private static String halves(String digest) {
        return digest.substring(0, digest.length() / 2) + "\n" + digest.substring(digest.length() / 2);
    }
}
