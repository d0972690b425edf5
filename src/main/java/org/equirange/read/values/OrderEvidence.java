package org.equirange.read.values;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.equirange.support.Refusal;

/** Decides whether a file's dates put the day or the month first. */
public final class OrderEvidence {
    private static final int REMEMBERED = 50_000;

    private final FormatVote vote = new FormatVote();
    private final Set<Integer> firstParts = new HashSet<>();
    private final Set<Integer> secondParts = new HashSet<>();
    private final Map<String, Boolean> isDate = new HashMap<>();

    /** Looks at a cell, and says whether it is a date at all. */
    public boolean see(String text, long line, String column) {
        if (isDate.size() > REMEMBERED) {
            isDate.clear();
        }
        return isDate.computeIfAbsent(text, key -> {
            Optional<LocalDate> dayFirst = DateOrder.DAY_FIRST.parse(text);
            Optional<LocalDate> monthFirst = DateOrder.MONTH_FIRST.parse(text);
            if (!dayFirst.equals(monthFirst)) {
                vote.cast(dayFirst.isPresent(), monthFirst.isPresent(), new FormatVote.Witness(line, column, text));
                dayFirst.ifPresent(date -> {
                    firstParts.add(date.getDayOfMonth());
                    secondParts.add(date.getMonthValue());
                });
            }
            return dayFirst.isPresent() || monthFirst.isPresent();
        });
    }

    public boolean isSettled() {
        return vote.firstWins().isPresent() || vote.ambiguous().isEmpty();
    }

    /** The order; an open question is refused. */
    public DateOrder decide(String file, Dialect dialect) {
        Optional<DateOrder> known = dialect.dateOrder()
                .or(() -> vote.firstWins().map(day -> day ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST));
        if (known.isPresent()) {
            return known.get();
        }
        String remedy = ". Set " + dialect.section() + ".date_order to day-first or month-first.";
        vote.contradiction().ifPresent(cells -> {
            throw Refusal.input(file + " mixes day-first and month-first dates: " + cells + remedy);
        });
        // A monthly series keeps its day through the year. One of its 12 dates, such as 01/01, reads alike both ways.
        if (vote.ambiguous().isEmpty() || (firstParts.size() == 1 && secondParts.size() == 11)) {
            return DateOrder.DAY_FIRST;
        }
        if (secondParts.size() == 1 && firstParts.size() == 11) {
            return DateOrder.MONTH_FIRST;
        }
        throw Refusal.input(file + ": " + vote.ambiguous().get().describe()
                + ", which could have the day or the month first, and no other date settles it" + remedy);
    }
}
