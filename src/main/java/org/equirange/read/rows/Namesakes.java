package org.equirange.read.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Role;
import org.equirange.read.plan.SegmentNames;
import org.equirange.read.plan.TablePlan;

/** Tells apart firms of one name, where each row is a firm and the name is all that identifies it. */
final class Namesakes {
    private final TablePlan plan;
    private final boolean needed;
    private final Consumer<Problem> problems;
    private final Map<String, List<Integer>> contents = new HashMap<>();
    private long line;
    private String id = "";

    Namesakes(TablePlan plan, Consumer<Problem> problems) {
        this.plan = plan;
        this.problems = problems;
        needed = areNeeded(plan);
    }

    static boolean areNeeded(TablePlan plan) {
        return plan.table().layout().hasRowPerFirm()
                && plan.key().equals(new Role.Text(Attribute.NAME))
                && !new SegmentNames(plan).repeatFirms();
    }

    /** The name, with "#2" for the second firm that bears it. A row that is merely repeated is the same firm. */
    String distinguish(String name, CellRow row) {
        if (!needed || name.isEmpty()) {
            return name;
        }
        if (row.line() != line) {
            line = row.line();
            int content = plan.used().stream()
                    .map(column -> row.text(column.position()))
                    .toList()
                    .hashCode();
            List<Integer> seen = contents.computeIfAbsent(name, key -> new ArrayList<>(1));
            if (!seen.contains(content)) {
                seen.add(content);
            }
            int number = seen.indexOf(content) + 1;
            id = number == 1 ? name : name + " #" + number;
            if (number > 1) {
                String message = "An earlier row has this name and other figures, so this is kept as another firm."
                        + " Export an identifier, such as the BvD ID.";
                String header = plan.header(plan.key());
                problems.accept(Problem.ofCell(plan.name(), line, header, name, Problem.Code.SAME_NAME, message)
                        .ofFirm(id, 0));
            }
        }
        return id;
    }
}
