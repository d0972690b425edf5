package org.equirange.read.entities;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Provenance;
import org.equirange.read.fields.Unit;
import org.equirange.read.statements.Figure;

/**
 * One source's figure for a field and a year.
 *
 * @param isAssigned whether the user named its lines
 * @param report the last year of the statement that gives it; a later report may restate an earlier one
 */
record Amount(
        Field field,
        int year,
        Optional<LocalDate> end,
        Unit unit,
        boolean isAssigned,
        int report,
        List<Provenance.Citation> citations) {
    double value() {
        return Figure.sum(parts().mapToDouble(Provenance.Citation::amount));
    }

    /** Its lines as a formula. */
    String text() {
        return parts().map(line -> (line.use() == Provenance.Use.PART ? " + " : " without ") + line.line())
                .collect(joining())
                .replaceFirst("^ \\+ ", "");
    }

    String place() {
        return citations.get(0).place();
    }

    private Stream<Provenance.Citation> parts() {
        return citations.stream()
                .filter(line -> line.use() == Provenance.Use.PART || line.use() == Provenance.Use.TAKEN_OUT);
    }
}
