package org.equirange.read.rows;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Profiles;
import org.equirange.read.fields.Role;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.values.Texts;

/** Tells rows of totals, means and medians from firms, by their names. */
public final class SummaryRows {
    enum Kind {
        FIRM,
        /** A firm can be called Total, so only the table's sums can tell. */
        MAYBE_TOTAL,
        SUMMARY
    }

    private static final int LONGEST = 40;
    private static final int LONGEST_TICKER = 4;
    private static final Set<String> QUARTILES = Set.of("Q1", "Q3", "P25", "P75", "Quartile 1", "Quartile 3");
    private static final Pattern COMPANY = Pattern.compile(
            "(?i).* (?:plc|ltd|limited|inc|corp|llc|gmbh|ag|se|s\\.?a|s\\.?l|s\\.?p\\.?a|s\\.?r\\.?l|b\\.?v|n\\.?v)\\.?|(?:max|min|mean|median) group");
    private static final Pattern COUNT = Pattern.compile("\\([^)]*\\d[^)]*\\)");

    private final Set<String> statistics;
    private final Set<String> totals;
    private final Set<String> populations;
    private final boolean byTicker;

    public SummaryRows(TablePlan plan) {
        Profiles profiles = plan.dictionary().profiles();
        statistics = profiles.words(Property.STATISTICS);
        populations = profiles.words(Property.POPULATIONS);
        totals = profiles.words(Property.TOTALS);
        byTicker = !plan.key().equals(new Role.Text(Attribute.NAME));
    }

    Kind classify(String id, String name) {
        String label = id.isEmpty() ? name : id;
        if (!byTicker && QUARTILES.contains(label)) {
            return Kind.SUMMARY;
        }
        if (label.length() > LONGEST
                || label.isEmpty()
                || Character.isDigit(label.charAt(label.length() - 1))
                || !(name.isEmpty() || name.equals(label))) {
            return Kind.FIRM;
        }
        String folded = Texts.fold(label);
        // MAX, AVG and SUM are tickers.
        boolean symbol = byTicker
                && !id.isEmpty()
                && label.length() <= LONGEST_TICKER
                && label.equals(label.toUpperCase(Locale.ROOT));
        if (!symbol
                && (statistics.contains(folded)
                        || namesStatistic(label)
                        || (id.isEmpty() && totals.contains(folded)))) {
            return Kind.SUMMARY;
        }
        int first = label.indexOf(' ');
        boolean total = totals.contains(folded)
                || (first > 0
                        && (totals.contains(Texts.fold(label.substring(0, first)))
                                || totals.contains(Texts.fold(label.substring(label.lastIndexOf(' '))))));
        return total && !COMPANY.matcher(label).matches() ? Kind.MAYBE_TOTAL : Kind.FIRM;
    }

    /** Whether a label is a statistic and what it is taken of, as "Peer group median" and "Mean (n=12)" are. */
    private boolean namesStatistic(String label) {
        return label.indexOf(' ') > 0
                && !COMPANY.matcher(label).matches()
                && statistics.contains(
                        Stream.of(COUNT.matcher(label).replaceAll("").split(" ", -1))
                                .map(Texts::fold)
                                .filter(word -> !populations.contains(word))
                                .collect(Collectors.joining()));
    }

    /** Whether a firm's whole name is a word for a total. */
    public boolean isBareTotal(String id) {
        return totals.contains(Texts.fold(id))
                && !(byTicker && id.length() <= LONGEST_TICKER && id.equals(id.toUpperCase(Locale.ROOT)));
    }
}
