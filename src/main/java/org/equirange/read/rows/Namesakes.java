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
    private final TablePlan tablePlan;
    private final boolean needed;
    private final Consumer<Problem> problems;
    private final Map<String, List<Integer>> contents = new HashMap<>();
    private long line;
    private String id = "";

    Namesakes(TablePlan tablePlan, Consumer<Problem> problems) {
        this.tablePlan = tablePlan;
        this.problems = problems;
        needed = areNeeded(tablePlan);
    }

    static boolean areNeeded(TablePlan tablePlan) {
        return tablePlan.table().layout().hasRowPerFirm()
                && tablePlan.key().equals(new Role.Text(Attribute.NAME))
                && !new SegmentNames(tablePlan).repeatFirms();
    }

    /** The name, with "#2" for the second firm that bears it. A row that is merely repeated is the same firm. */
    String distinguish(String name, CellRow row) {
        if (!needed || name.isEmpty()) {
            return name;
        }
        if (row.line() != line) {
            line = row.line();
            int content = tablePlan.used().stream()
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
                problems.accept(
                        new Problem(
                                tablePlan.table().name(),
                                line,
                                id,
                                0,
                                tablePlan.header(tablePlan.key()),
                                name,
                                Problem.Code.SAME_NAME,
                                false,
                                "An earlier row has this name and other figures, so this is kept as another firm. Export an identifier, such as the BvD ID."));
            }
        }
        return id;
    }
}
