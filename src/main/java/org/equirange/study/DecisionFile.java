package org.equirange.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.equirange.pricing.search.Review;
import org.equirange.read.cells.CellRow;
import org.equirange.read.formats.Records;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/** A reviewer's file of {@code firm_id, decision, reason}. A row with an empty decision is not yet reviewed. */
final class DecisionFile {
    private static final Map<String, Boolean> DECISIONS = Map.of(
            "accept",
            true,
            "accepted",
            true,
            "yes",
            true,
            "true",
            true,
            "reject",
            false,
            "rejected",
            false,
            "no",
            false,
            "false",
            false);

    private DecisionFile() {}

    static Map<String, Review> read(Path file) {
        Map<String, Review> reviews = new HashMap<>();
        Records.read(file, (header, row) -> {
            String place = file.getFileName() + ", line " + row.line();
            String firm = cell(file, header, row, "firm_id");
            String decision = cell(file, header, row, "decision");
            String reason = cell(file, header, row, "reason");
            if (decision.isEmpty()) {
                return;
            }
            Boolean accepted = DECISIONS.get(decision.toLowerCase(Locale.ROOT));
            if (accepted == null) {
                throw Refusal.input(place + ", column \"decision\": \"" + decision
                        + "\" is not a decision. Write accept or reject.");
            }
            if (firm.isEmpty() || reason.isEmpty()) {
                throw Refusal.input(place + ", column \"" + (firm.isEmpty() ? "firm_id" : "reason")
                        + "\" is empty. Every decision needs a firm and a reason.");
            }
            Review earlier = reviews.put(firm, new Review(accepted, reason));
            if (earlier != null && earlier.accepted() != accepted) {
                throw Refusal.input(place + ": " + firm + " is both accepted and rejected. Keep one row for it.");
            }
        });
        return reviews;
    }

    private static String cell(Path file, CellRow header, CellRow row, String name) {
        int index = header.texts().stream().map(Texts::fold).toList().indexOf(Texts.fold(name));
        if (index < 0) {
            throw Refusal.input(file.getFileName() + ", line " + header.line() + ": there is no column \"" + name
                    + "\". A file of decisions has firm_id, decision and reason.");
        }
        return Texts.label(row.text(index));
    }
}
