package org.equirange.web;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.equirange.app.workspace.StudyDocuments;
import org.equirange.app.workspace.StudyResults;
import org.equirange.document.Content;
import org.equirange.document.HtmlRenderer;
import org.equirange.panel.Figures;
import org.equirange.report.localfile.OpenPoint;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Documentation;
import org.springframework.web.servlet.ModelAndView;

/**
 * What the screen of results shows: a line for each entity and test, and what keeps each local file a draft.
 *
 * @param typed gives the reason that was begun for a point, by the point's key
 */
record ResultsScreen(String study, StudyResults results, UnaryOperator<String> typed) {
    record Entity(
            String anchor,
            String id,
            String name,
            List<Line> lines,
            List<Point> points,
            boolean hasDocuments,
            boolean isFinal,
            String state,
            String page,
            String workbook) {}

    record Line(
            String subject,
            String verdict,
            boolean outside,
            String adjustment,
            String conclusion,
            String chart,
            List<Point> points) {}

    /**
     * An open or a settled point.
     *
     * @param href where it is dealt with, under the words of {@code action}; "" if a reason settles it
     * @param key "" unless a reason settles it
     */
    record Point(String text, String href, String action, String key, String reason, String typed) {}

    record Chapter(String id, String heading, String html, boolean open) {}

    ModelAndView fill(ModelAndView page, List<String> templates) {
        String report = Pages.link("report", "file", study);
        List<Entity> entities = results.entities().stream().map(this::entity).toList();
        List<Chapter> chapters = results.chapters().stream()
                .map(part -> new Chapter(
                        part.id(),
                        part.title(),
                        HtmlRenderer.fragment(part.content(), report),
                        !part.id().equals("changes")))
                .toList();
        return page.addObject("results", true)
                .addObject("blind", results.isBlind())
                .addObject("stamp", results.stamp())
                .addObject("outdated", results.outdated())
                .addObject(
                        "alarms", results.alarms().stream().map(PlainWords::of).toList())
                .addObject("entities", entities)
                .addObject("hasEntities", !entities.isEmpty())
                .addObject("unlisted", results.unlisted() == 0 ? "" : Figures.count(results.unlisted(), "more test"))
                .addObject("lastYear", results.sinceLastYear().stream().toList())
                .addObject("chapters", chapters)
                .addObject("hasTemplates", !templates.isEmpty())
                .addObject("templates", templates)
                .addObject("reportLink", report)
                .addObject("historyLink", Pages.link("runs", "file", study))
                .addObject("pageDownload", DocumentController.link(study, StudyDocuments.Kind.PAGE, ""))
                .addObject("workbookDownload", DocumentController.link(study, StudyDocuments.Kind.WORKBOOK, ""));
    }

    private Entity entity(StudyResults.Entity entity) {
        List<OpenPoint> all = entity.points().orElse(List.of());
        List<Point> own = new ArrayList<>(all.stream()
                .filter(point -> point.test().isEmpty()
                        && point.kind() != OpenPoint.Kind.UNWRITTEN
                        && point.kind() != OpenPoint.Kind.CHANGED)
                .map(point -> point(entity, point))
                .toList());
        Map<Boolean, List<OpenPoint>> unwritten = all.stream()
                .filter(point -> point.kind() == OpenPoint.Kind.UNWRITTEN)
                .collect(partitioningBy(point -> point.setting()
                        .filter(part -> !part.startsWith(Documentation.pathOf(entity.id())))
                        .isPresent()));
        unwritten.forEach((isShared, parts) -> {
            if (!parts.isEmpty()) {
                own.add(unwritten(parts, isShared ? "" : entity.id()));
            }
        });
        long open = all.stream().filter(OpenPoint::isOpen).count();
        return new Entity(
                Form.id("entity-" + entity.id()),
                entity.id(),
                entity.name(),
                entity.lines().stream().map(line -> line(entity, line, all)).toList(),
                own,
                entity.hasDocuments() && entity.lines().stream().noneMatch(StudyResults.Line::isHidden),
                entity.points().isPresent() && open == 0,
                entity.points().isEmpty() ? "" : open == 0 ? "No open point" : Figures.count(open, "open point"),
                DocumentController.link(study, StudyDocuments.Kind.ENTITY_PAGE, entity.id()),
                DocumentController.link(study, StudyDocuments.Kind.ENTITY_WORKBOOK, entity.id()));
    }

    /** {@code owner} is "" for parts that all entities share. */
    private Point unwritten(List<OpenPoint> parts, String owner) {
        return new Point(
                "Not written yet (" + Figures.count(parts.size(), "part") + "): "
                        + parts.stream()
                                .map(point -> point.sentence().replaceFirst("\\.$", ""))
                                .distinct()
                                .collect(joining("; "))
                        + ".",
                Step.TEXT.link(study, "id", owner),
                owner.isEmpty() ? "Write the shared text" : "Write its text",
                "",
                "",
                "");
    }

    private Line line(StudyResults.Entity entity, StudyResults.Line line, List<OpenPoint> all) {
        ReportedTest test = line.test();
        String subject = (line.segment().isEmpty() ? "" : line.segment() + ": ")
                + test.subject()
                + (test.year() == 0 ? "" : ", " + test.year());
        if (line.isHidden()) {
            return new Line(
                    subject,
                    "",
                    false,
                    "",
                    "",
                    "",
                    List.of(new Point(
                            "The review is blind, so the result stays hidden until every candidate is decided and the study is run again.",
                            Step.REVIEW.link(study),
                            "Review them",
                            "",
                            "",
                            "")));
        }
        Content chart = new Content();
        test.descriptor().picture(test).ifPresent(chart::chart);
        List<Point> points = all.stream()
                .filter(point -> point.test().equals(OptionalInt.of(test.number()))
                        && point.kind() != OpenPoint.Kind.UNWRITTEN
                        && point.kind() != OpenPoint.Kind.NO_RESULT)
                .map(point -> point(entity, point))
                .toList();
        // Only the tests that are filed have open points, so the others' warnings go with their conclusions.
        boolean isFiled = entity.points().isPresent() && !test.isCrossCheck();
        return new Line(
                subject,
                test.isCrossCheck()
                        ? ""
                        : test.hasFinding()
                                ? test.outcome()
                                        .verdict()
                                        .map(Vocabulary::verdict)
                                        .orElse("")
                                : "Not tested",
                !test.isCrossCheck()
                        && (test.outcome().isOutside() || test.outcome().failed()),
                test.adjustment().orElse(0.0) == 0
                        ? ""
                        : test.adjustmentLabel() + " " + Vocabulary.adjustment(test.outcome()),
                PlainWords.of(Stream.of(
                                test.conclusion(Audience.PAGE),
                                test.crossCheck(Audience.PAGE),
                                isFiled ? "" : test.warnings(Audience.PAGE))
                        .collect(joining(" "))
                        .strip()),
                HtmlRenderer.fragment(chart, ""),
                points);
    }

    private Point point(StudyResults.Entity entity, OpenPoint point) {
        String text = point.brief();
        String key = point.key().orElse("");
        return switch (point.kind()) {
            case UNREVIEWED -> new Point(text, Step.REVIEW.link(study), "Review them", "", "", "");
            case UNCONFIRMED ->
                new Point(text, EntityController.link(study, entity.id()), "Check its accounts", "", "", "");
            default -> new Point(text, "", "", key, point.reason().orElse(""), typed.apply(key));
        };
    }
}
