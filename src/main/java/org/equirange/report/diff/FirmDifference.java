package org.equirange.report.diff;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.support.StoredValues;

/**
 * How two versions of a firm differ.
 *
 * @param restated the figures of the years that both have, such as "net_income 2023: 5 -> 7"
 * @param added the years that came
 * @param removed the years that went
 * @param others its texts, its share prices, and the like
 */
public record FirmDifference(List<String> restated, List<Integer> added, List<Integer> removed, List<String> others) {
    /** Saving an export again rounds it to 15 digits, which restates nothing. */
    private static final double NOISE = 1e-12;

    private static final int MAX_SHOWN = 4;

    /** A list of companies gives these once, and they go to each firm's latest year. */
    private static final Set<Field> OF_LATEST_YEAR = Set.of(Field.MARKET_CAP, Field.EMPLOYEES);

    /** Takes the keys of the attributes and fields that are not to be compared. */
    public static FirmDifference between(Firm before, Firm after, Set<String> ignored) {
        FirmDifference found =
                new FirmDifference(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Attribute attribute : Attribute.ALL) {
            if (!ignored.contains(attribute.key()) && !before.text(attribute).equals(after.text(attribute))) {
                found.others.add(
                        attribute.key() + ": \"" + before.text(attribute) + "\" -> \"" + after.text(attribute) + "\"");
            }
        }
        found.compareYears(before, after, ignored);
        if (hasOtherSegments(before, after)) {
            found.others.add("its segments or their allocation");
        }
        if (!before.shareReturns().equals(after.shareReturns())) {
            found.others.add("share prices");
        }
        return found;
    }

    /** The restated figures, then the other changes, then the years; "" if nothing differs. */
    String describe() {
        List<String> all = new ArrayList<>(restated);
        all.addAll(others);
        added.forEach(year -> all.add(year + " added"));
        removed.forEach(year -> all.add(year + " removed"));
        return all.stream().limit(MAX_SHOWN).collect(joining("; "))
                + (all.size() > MAX_SHOWN ? "; " + (all.size() - MAX_SHOWN) + " more" : "");
    }

    private void compareYears(Firm before, Firm after, Set<String> ignored) {
        int latest = before.latestYear().orElse(0);
        boolean rolledOn = after.latestYear().orElse(0) > latest;
        Stream.concat(before.years().stream(), after.years().stream())
                .map(FirmYear::year)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .forEach(year -> {
                    FirmYear old = before.year(year).orElse(null);
                    FirmYear now = after.year(year).orElse(null);
                    if (old == null || now == null) {
                        (old == null ? added : removed).add(year);
                    } else if (!old.equals(now)) {
                        compareExtras(before, after, old, now, ignored);
                        boolean aged = now.extras().outdated() && !old.extras().outdated();
                        compare(
                                old,
                                now,
                                field -> ignored.contains(field.key())
                                        || (aged && field == Field.MARKET_CAP && !now.has(field))
                                        || (rolledOn
                                                && year == latest
                                                && OF_LATEST_YEAR.contains(field)
                                                && !now.has(field)));
                    }
                });
    }

    private void compare(FirmYear old, FirmYear now, Predicate<Field> ignored) {
        for (Field field : Field.ALL) {
            if (((old.reported() | now.reported()) & field.bit()) != 0
                    && !ignored.test(field)
                    && !isSame(old.get(field), now.get(field))) {
                restated.add(
                        field.key() + " " + now.year() + ": " + show(old.get(field)) + " -> " + show(now.get(field)));
            }
        }
        if (!old.periodEnd().equals(now.periodEnd())) {
            others.add("period_end " + now.year());
        }
        if (old.withheld() != now.withheld()) {
            others.add("derived figures " + now.year());
        }
    }

    /** A kept column that one version lacks altogether has come or gone, which restates nothing. */
    private void compareExtras(Firm before, Firm after, FirmYear old, FirmYear now, Set<String> ignored) {
        int year = now.year();
        Set<String> columns = new TreeSet<>(old.extras().kept().keySet());
        columns.addAll(now.extras().kept().keySet());
        for (String column : columns) {
            OptionalDouble was = before.kept(column, year);
            OptionalDouble is = after.kept(column, year);
            if (!keeps(before, column) || !keeps(after, column)) {
                String change = column + (was.isEmpty() ? " added" : " removed");
                if (!others.contains(change)) {
                    others.add(change);
                }
            } else if (!isSame(was, is)) {
                restated.add(column + " " + year + ": " + show(was) + " -> " + show(is));
            }
        }
        for (Attribute attribute : Attribute.ALL) {
            String was = before.text(attribute, year);
            String is = after.text(attribute, year);
            boolean ofFirm = was.equals(before.text(attribute)) && is.equals(after.text(attribute));
            if (!ofFirm && !was.equals(is) && !ignored.contains(attribute.key())) {
                others.add(attribute.key() + " " + year + ": \"" + was + "\" -> \"" + is + "\"");
            }
        }
        if (now.extras().outdated() && !old.extras().outdated()) {
            others.add("its accounts now end long before the panel's");
        }
    }

    private static boolean keeps(Firm firm, String column) {
        return firm.years().stream().anyMatch(year -> year.extras().kept().containsKey(column));
    }

    /** Whether two figures are both missing, or differ by no more than 10⁻¹² of the larger. */
    public static boolean isSame(OptionalDouble one, OptionalDouble other) {
        return (one.isEmpty() || other.isEmpty())
                ? one.isEmpty() == other.isEmpty()
                : Math.abs(one.getAsDouble() - other.getAsDouble())
                        <= NOISE * Math.max(Math.abs(one.getAsDouble()), Math.abs(other.getAsDouble()));
    }

    /** A segment is a firm of its own, under which its figures are compared. */
    private static boolean hasOtherSegments(Firm before, Firm after) {
        Function<Firm, Optional<List<Object>>> shape = firm -> firm.segments()
                .map(accounts -> List.of(accounts.reported().keySet(), accounts.allocations(), accounts.currency()));
        return !shape.apply(before).equals(shape.apply(after));
    }

    private static String show(OptionalDouble figure) {
        return figure.isPresent() ? StoredValues.text(figure.getAsDouble()) : "missing";
    }
}
