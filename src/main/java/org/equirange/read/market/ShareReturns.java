package org.equirange.read.market;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.PriceFile;
import org.equirange.read.Problem;
import org.equirange.read.fields.FirmKey;

/** The monthly returns of shares, each series under every key that its file gives. */
public final class ShareReturns {
    /** One share, by the name that its file has for it. */
    static final class Series {
        final String file;
        final String label;
        final String issue;
        /** The last day on which each key stood for this share. */
        final Map<FirmKey, LocalDate> keys = new HashMap<>(4);

        MonthlySeries returns = MonthlySeries.EMPTY;

        Series(String file, String label, String issue) {
            this.file = file;
            this.label = label;
            this.issue = issue;
        }
    }

    private final List<Series> all;
    private final Map<FirmKey, Series> index = new HashMap<>();

    /** Of two shares with one key, the one that had it later keeps it, and then the first issue. */
    ShareReturns(Collection<Series> series) {
        all = series.stream()
                .sorted(Comparator.comparing((Series one) -> one.issue).thenComparing(one -> one.label))
                .toList();
        for (Series one : all) {
            one.keys.forEach((key, last) -> index.merge(
                    key, one, (holder, rival) -> last.isAfter(holder.keys.getOrDefault(key, last)) ? rival : holder));
        }
    }

    public List<MonthlySeries> series() {
        return all.stream().map(one -> one.returns).toList();
    }

    /** The series under the first of a firm's {@link FirmKey#lookups lookups} that has one. */
    public Optional<MonthlySeries> find(List<FirmKey> lookups) {
        return lookups.stream()
                .flatMap(key -> Stream.ofNullable(index.get(key)))
                .findFirst()
                .map(one -> one.returns);
    }

    /** One problem for each series that no firm looks for. */
    public List<Problem> unmatched(Predicate<FirmKey> wanted) {
        String message = "This price series matches no firm of the panel, so it is not used."
                + " If it should, give both the same ticker or key.";
        return all.stream()
                .filter(one -> !matches(one, wanted))
                .map(one -> Problem.ofCell(one.file, 0, "", one.label, Problem.Code.NO_MATCH, message))
                .toList();
    }

    public List<PriceFile> files(Predicate<FirmKey> wanted) {
        Map<String, List<Series>> byFile =
                all.stream().collect(Collectors.groupingBy(one -> one.file, TreeMap::new, Collectors.toList()));
        return byFile.entrySet().stream()
                .map(file -> new PriceFile(file.getKey(), file.getValue().size(), (int) file.getValue().stream()
                        .filter(one -> matches(one, wanted))
                        .count()))
                .toList();
    }

    private boolean matches(Series one, Predicate<FirmKey> wanted) {
        return one.keys.keySet().stream().anyMatch(key -> one.equals(index.get(key)) && wanted.test(key));
    }
}
