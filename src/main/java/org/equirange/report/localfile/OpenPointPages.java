package org.equirange.report.localfile;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.equirange.document.Chapter;
import org.equirange.document.Content;
import org.equirange.document.Filing;
import org.equirange.document.Table;
import org.equirange.report.model.Sentences;

/** A draft's page of open points, and the chapter on those that were settled. */
final class OpenPointPages {
    private OpenPointPages() {}

    /** Empty where nothing is open. */
    static Optional<Filing.Draft> draft(List<OpenPoint> points) {
        Content page = new Content().say(phrase("open.introduction"));
        for (OpenPoint.Kind kind : OpenPoint.Kind.values()) {
            List<String> open = lines(points.stream()
                    .filter(point -> point.isOpen() && point.kind() == kind)
                    .toList());
            if (!open.isEmpty()) {
                page.subheading(phrase("open.kind." + kind.key()))
                        .list(
                                kind == OpenPoint.Kind.UNWRITTEN
                                        ? List.of(String.join("; ", open).replaceFirst("\\.?$", "."))
                                        : open);
            }
        }
        return points.stream().anyMatch(OpenPoint::isOpen)
                ? Optional.of(
                        new Filing.Draft(phrase("open.mark"), new Chapter("open-points", phrase("open.title"), page)))
                : Optional.empty();
    }

    static Content settled(List<OpenPoint> points) {
        Table table = Sentences.table("settled.table");
        points.stream()
                .flatMap(point -> point.reason().map(reason -> List.of(line(List.of(point)), reason)).stream())
                .distinct()
                .forEach(row -> table.row(row.stream()));
        return table.rows().isEmpty()
                ? new Content()
                : new Content().say(phrase("settled.introduction")).table(table);
    }

    /** What several tests have in common is said once. */
    private static List<String> lines(List<OpenPoint> points) {
        return points.stream()
                .collect(groupingBy(OpenPoint::sentence, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(OpenPointPages::line)
                .toList();
    }

    private static String line(List<OpenPoint> same) {
        String tests = same.stream()
                .map(OpenPoint::subject)
                .filter(subject -> !subject.isEmpty())
                .distinct()
                .collect(joining("; "));
        String sentence = same.get(0).sentence();
        return tests.isEmpty() ? sentence : phrase("open.of-test", tests, sentence);
    }
}
