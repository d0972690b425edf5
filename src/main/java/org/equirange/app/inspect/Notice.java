package org.equirange.app.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.equirange.panel.Figures;
import org.equirange.panel.Keyed;
import org.equirange.read.Problem;

/** Something that the reader says of the input, and how much it matters. */
public record Notice(Level level, String text) {
    private static final int MAX_OF_ONE_KIND = 3;

    /** From the most serious. */
    public enum Level implements Keyed {
        /** Figures were left out because they cannot be read, or contradict each other. */
        FAULT,
        /** Figures were read, and may be wrong. */
        WARNING,
        NOTE;

        static Level of(Problem.Code code) {
            return switch (code) {
                case CONFLICT, MIXED_CURRENCIES -> FAULT;
                case NOT_DATA, NOT_A_YEAR, NO_AMOUNTS, UNUSED_ITEM, DUPLICATE, SUPERSEDED, ALLOCATED, CONVERTED -> NOTE;
                default -> code.isFault() ? FAULT : WARNING;
            };
        }
    }

    /** The first few problems of each kind, with a count of the rest. */
    public static List<Notice> of(Inspection inspection) {
        List<Notice> notices = new ArrayList<>();
        inspection.problemCounts().forEach((code, count) -> {
            List<Problem> shown =
                    inspection.examples(code).stream().limit(MAX_OF_ONE_KIND).toList();
            for (int i = 0; i < shown.size(); i++) {
                long more = i == shown.size() - 1 ? count - shown.size() : 0;
                notices.add(new Notice(
                        Level.of(code),
                        shown.get(i).describe()
                                + (more > 0 ? " (" + Figures.amount((double) more) + " more of this kind)" : "")));
            }
        });
        notices.sort(Comparator.comparing(Notice::level));
        return notices;
    }
}
