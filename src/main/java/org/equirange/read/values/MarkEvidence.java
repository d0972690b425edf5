package org.equirange.read.values;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.support.Refusal;

/** Decides a file's decimal mark from its numbers. */
public final class MarkEvidence {
    private static final Pattern UNGROUPED = Pattern.compile("-?\\d{4,}");

    private final FormatVote amounts = new FormatVote();
    private final FormatVote others = new FormatVote();
    private boolean ungrouped;

    /** Looks at a cell; those that are not amounts count only where the amounts do not decide. */
    public void see(CellRow row, int index, String column, boolean amount) {
        // One more number that the leading mark can read changes nothing, and trying the other mark is slow.
        if (amount
                && winner(amounts)
                        .filter(mark -> !Double.isNaN(mark.parse(row, index, 0)))
                        .isPresent()) {
            return;
        }
        String text = row.isNumeric(index) ? "" : row.text(index).replace("%", "");
        if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) {
            (amount ? amounts : others)
                    .cast(
                            !Double.isNaN(DecimalMark.POINT.parse(text, 0)),
                            !Double.isNaN(DecimalMark.COMMA.parse(text, 0)),
                            new FormatVote.Witness(row.line(), column, text));
        } else if (amount && !ungrouped) {
            ungrouped = UNGROUPED.matcher(text).matches();
        }
    }

    /** Takes over what another has seen of cells that are not amounts. */
    public void seeOthersOf(MarkEvidence seen) {
        others.add(seen.others);
    }

    /** The mark that most cells speak for so far. */
    public DecimalMark likeliest(Dialect dialect) {
        return dialect.decimalMark()
                .or(() -> winner(amounts))
                .or(() -> winner(others))
                .orElse(DecimalMark.POINT);
    }

    /** Whether more cells are unlikely to change the decision. */
    public boolean isSettled(Grid grid) {
        return amounts.firstWins().isPresent()
                || (amounts.ambiguous().isEmpty() && amounts.contradiction().isEmpty() && isCommaSeparated(grid));
    }

    /** Whether some amount reads differently under the two marks, and nothing in the cells says which is meant. */
    public boolean isOpen(Grid grid, Dialect dialect) {
        return dialect.decimalMark().isEmpty()
                && winner(amounts).isEmpty()
                && amounts.contradiction().isEmpty()
                && amounts.ambiguous().isPresent()
                && winner(others).isEmpty()
                && !isCommaSeparated(grid);
    }

    /** The mark; a weakly supported one is reported to {@code notes}, and an open question is refused. */
    public DecimalMark decide(Grid grid, Dialect dialect, Consumer<Problem> notes) {
        String setting = dialect.section() + ".decimal_mark";
        Optional<DecimalMark> known = dialect.decimalMark().or(() -> winner(amounts));
        if (known.isPresent()) {
            return known.get();
        }
        amounts.contradiction().ifPresent(cells -> {
            throw Refusal.input(grid.source().name() + " mixes decimal marks: " + cells + ". Mend the file, or set "
                    + setting + " to point or comma.");
        });
        FormatVote.Witness doubt = amounts.ambiguous().orElse(null);
        if (doubt == null) {
            return DecimalMark.POINT;
        }
        DecimalMark mark;
        String reason;
        if (winner(others).isPresent()) {
            mark = winner(others).get();
            reason = "as in the file's other columns";
        } else if (isCommaSeparated(grid)) {
            mark = DecimalMark.POINT;
            reason = "since commas separate the cells";
        } else {
            throw Refusal.input(grid.source().name() + ": " + doubt.describe()
                    + ", where the mark could set off decimals or thousands"
                    + (ungrouped ? " (other amounts are not grouped, which suggests decimals)" : "")
                    + ", and no other number settles it. Set " + setting + " to point or comma.");
        }
        notes.accept(Problem.ofCell(
                grid.source().name(),
                doubt.line(),
                doubt.column(),
                doubt.text(),
                Problem.Code.ASSUMED,
                "The decimal mark is taken to be a " + mark.key() + ", " + reason + ". If that is wrong, set " + setting
                        + "."));
        return mark;
    }

    private static Optional<DecimalMark> winner(FormatVote vote) {
        return vote.firstWins().map(point -> point ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    private static boolean isCommaSeparated(Grid grid) {
        return grid.separator().equals(Optional.of(','));
    }
}
