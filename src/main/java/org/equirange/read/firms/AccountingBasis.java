package org.equirange.read.firms;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem.Code;
import org.equirange.read.rows.SourceRow;
import org.equirange.read.values.Texts;

/** Keeps a firm's rows to one basis of consolidation and one currency, and lists the others as dropped. */
public final class AccountingBasis {
    private static final Pattern OWN_ACCOUNTS = Pattern.compile(
            "u\\d?|n|(?:un|non|not|no|nicht)[ck]onsol.*|standalone|(?:df)?individual.*|separate|solo|einzel.*|parentonly");
    private static final Pattern GROUP_ACCOUNTS = Pattern.compile("c\\d?|(?:df)?[ck]onsol.*|group|konzern.*");
    private static final String OWN = "own accounts";

    private AccountingBasis() {}

    /** The basis with more years wins, and otherwise the firm's own accounts. */
    static void keepOneConsolidation(List<SourceRow> rows, ProblemLog log) {
        if (isUniform(rows, Attribute.CONSOLIDATION)) {
            return;
        }
        Map<String, Set<Integer>> years = years(rows, AccountingBasis::basis);
        if (years.size() > 1) {
            String kept = Collections.max(
                    years.keySet(),
                    Comparator.comparingInt((String basis) -> count(years, basis))
                            .thenComparing(OWN::equals));
            String message = "The firm has both group accounts and its own, which never form one series. Its " + kept
                    + " are read. To read the others, export only those.";
            dropOthers(rows, AccountingBasis::basis, kept, row -> log.drop(row, Code.OTHER_BASIS, message));
        }
    }

    /** The currency of the latest year wins. If that year has two, as with a translation, the one with more years does, and then the one with more rows. */
    public static void keepOneCurrency(List<SourceRow> rows, ProblemLog log) {
        if (isUniform(rows, Attribute.CURRENCY)) {
            return;
        }
        Function<SourceRow, String> currency = row -> row.hasAny(SourceRow.AMOUNTS) ? row.text(Attribute.CURRENCY) : "";
        Map<String, Set<Integer>> years = years(rows, currency);
        if (years.size() > 1) {
            String kept = Collections.max(
                    years.keySet(),
                    Comparator.comparing((String code) -> Collections.max(years.getOrDefault(code, Set.of(0))))
                            .thenComparingInt(code -> count(years, code))
                            .thenComparingLong(code -> rows.stream()
                                    .map(currency)
                                    .filter(code::equals)
                                    .count()));
            for (SourceRow row : rows) {
                // A row about the whole firm loses only its market cap.
                if (row.year == SourceRow.NO_YEAR && !Set.of("", kept).contains(currency.apply(row))) {
                    String message = "This is in " + currency.apply(row) + " and the firm's accounts are in " + kept
                            + ", so it is not read.";
                    log.warn(row, SourceRow.lowest(row.fields & SourceRow.AMOUNTS), Code.MIXED_CURRENCIES, message);
                    row.fields &= ~SourceRow.AMOUNTS;
                }
            }
            String message =
                    "The firm's latest figures are in " + kept + " and this row is not. Export all in one currency.";
            dropOthers(rows, currency, kept, row -> log.drop(row, Code.MIXED_CURRENCIES, message));
        }
    }

    private static boolean isUniform(List<SourceRow> rows, Attribute attribute) {
        int slot = Attribute.ALL.indexOf(attribute);
        for (SourceRow row : rows) {
            if (!row.texts.get(slot).equals(rows.get(0).texts.get(slot))) {
                return false;
            }
        }
        return true;
    }

    /** "" where the code does not say, as with Orbis's limited financials. */
    private static String basis(SourceRow row) {
        String code = Texts.fold(row.text(Attribute.CONSOLIDATION));
        return OWN_ACCOUNTS.matcher(code).matches()
                ? OWN
                : GROUP_ACCOUNTS.matcher(code).matches() ? "group accounts" : "";
    }

    private static Map<String, Set<Integer>> years(List<SourceRow> rows, Function<SourceRow, String> kind) {
        return rows.stream()
                .filter(row -> row.hasAny(SourceRow.AMOUNTS) && !kind.apply(row).isEmpty())
                .collect(Collectors.groupingBy(
                        kind, TreeMap::new, Collectors.mapping(row -> row.year, Collectors.toSet())));
    }

    private static int count(Map<String, Set<Integer>> years, String kind) {
        return years.getOrDefault(kind, Set.of()).size();
    }

    private static void dropOthers(
            List<SourceRow> rows, Function<SourceRow, String> kind, String kept, Consumer<SourceRow> drop) {
        Predicate<SourceRow> other =
                row -> !kind.apply(row).isEmpty() && !kind.apply(row).equals(kept);
        rows.stream().filter(other).filter(row -> !row.is(SourceRow.DROPPED)).forEach(drop);
        rows.removeIf(other);
    }
}
