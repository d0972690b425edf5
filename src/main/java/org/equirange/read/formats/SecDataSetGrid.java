package org.equirange.read.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One of the SEC's financial statement data sets: the facts in num.txt that come from annual reports, each with its
 * filer from sub.txt. Lines are those of num.txt.
 */
record SecDataSetGrid(Source source) implements Grid {
    private static final List<String> OF_FILING = List.of("cik", "name", "sic", "countryba", "form", "filed");
    private static final List<String> OF_FACT =
            List.of("ddate", "qtrs", "uom", "segments", "coreg", "dimh", "dimn", "iprx", "value");
    private static final Pattern PART =
            Pattern.compile("(?i)(.*)(num|sub|pre|tag|cal|dim|ren|txt)(\\.(?:txt|tsv)(?:\\.gz)?)");
    private static final int FILING_BYTES = 400;

    /** Gives each num.txt its sub.txt, and leaves out the set's other files. */
    static List<Source> gather(List<Source> sources) {
        Map<String, Source> sets = new HashMap<>();
        for (Source source : sources) {
            if (part(source).equals("num") && InputFormat.of(source) == InputFormat.SEC_DATA_SET) {
                sets.put(set(source), source);
            }
        }
        List<Source> gathered = new ArrayList<>();
        for (Source source : sources) {
            if (!sets.containsKey(set(source))) {
                gathered.add(source);
            } else if (part(source).equals("num")) {
                Predicate<Source> isFilers =
                        other -> part(other).equals("sub") && set(other).equals(set(source));
                gathered.add(source.with(
                        source.name(), sources.stream().filter(isFilers).toList()));
            }
        }
        return gathered;
    }

    static boolean isPart(Path file, List<Path> files) {
        Matcher name = PART.matcher(String.valueOf(file.getFileName()));
        return name.matches() && files.contains(file.resolveSibling(name.group(1) + "num" + name.group(3)));
    }

    private static String part(Source source) {
        Matcher name = PART.matcher(source.name());
        return name.matches() ? name.group(2).toLowerCase(Locale.ROOT) : "";
    }

    /** What the files of one set have in common; "" for a file that is no part of any. */
    private static String set(Source source) {
        Matcher name = PART.matcher(source.name());
        return name.matches() ? source.file().getParent() + "/" + name.group(1) : "";
    }

    static List<Grid> candidates(Source source) {
        if (source.companions().isEmpty()) {
            throw Refusal.input(
                    source.name()
                            + " holds the facts of an SEC data set, and sub.txt says whose they are. Give num.txt and sub.txt together, or their zip.");
        }
        return List.of(new SecDataSetGrid(source));
    }

    @Override
    public String format() {
        return "an SEC financial statement data set, annual reports only";
    }

    @Override
    public boolean holdsWholeFilings() {
        return true;
    }

    @Override
    public Rows open() {
        Decoding decoding = new Decoding(source, "SEC data set");
        Map<String, List<String>> filings = decoding.run(() -> filings(decoding));
        Rows facts = decoding.run(() -> rows(source));
        return decoding.rows(facts, () -> {
            List<String> header = requireNonNull(facts.next()).texts();
            int[] columns = OF_FACT.stream().mapToInt(header::indexOf).toArray();
            return row -> {
                if (row.line() == 0) {
                    row.begin(1);
                    OF_FILING.forEach(name -> row.append(name.equals("countryba") ? "country" : name));
                    row.append("tag");
                    OF_FACT.forEach(row::append);
                    return true;
                }
                CellRow fact = facts.next();
                if (fact != null) {
                    join(fact, filings.get(fact.text(0)), columns, row);
                }
                return fact != null;
            };
        });
    }

    /** A fact of a filing that sub.txt lacks has no firm, and is listed as such. */
    private static void join(CellRow fact, @Nullable List<String> filing, int[] columns, CellRow row) {
        row.begin(fact.line());
        if (filing == null || !filing.isEmpty()) {
            requireNonNullElse(filing, Collections.nCopies(OF_FILING.size(), ""))
                    .forEach(row::append);
            // A filer's own tag has the filing's number as its version, and so is no known item.
            String version = fact.text(2);
            row.append((version.contains("/") ? version.substring(0, version.indexOf('/')) : "filer") + ":"
                    + fact.text(1));
            for (int i = 0; i < columns.length - 1; i++) {
                row.append(columns[i] < 0 ? "" : fact.text(columns[i]));
            }
            row.appendNumber(fact.text(columns[columns.length - 1]));
        }
    }

    /** By accession number; empty for a filing that is no annual report. */
    private Map<String, List<String>> filings(Decoding decoding) throws IOException {
        Map<String, List<String>> filings = new HashMap<>();
        try (Rows rows = rows(source.companions().get(0))) {
            List<String> header = requireNonNull(rows.next()).texts();
            Decoding.require(header.containsAll(List.of("adsh", "cik", "form")));
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                CellRow filing = row;
                filings.put(
                        row.text(header.indexOf("adsh")),
                        Years.isAnnualReport(row.text(header.indexOf("form")))
                                ? OF_FILING.stream()
                                        .map(name -> header.contains(name) ? filing.text(header.indexOf(name)) : "")
                                        .toList()
                                : List.of());
                decoding.checkMemory((long) FILING_BYTES * filings.size());
            }
        }
        return filings;
    }

    private static Rows rows(Source file) throws IOException {
        return new TextRows(file, new InputStreamReader(file.opener().open(), UTF_8), '\t', 1).withoutQuoting();
    }
}
