package org.equirange.app;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.word.WordRenderer;
import org.equirange.panel.Figures;
import org.equirange.report.localfile.LocalFile;
import org.equirange.report.localfile.OpenPoint;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.StoredRun;
import org.equirange.store.runs.Alarm;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** The local file in Word of one tested entity, or of each. */
public record WriteLocalFiles(long runId, List<Alarm> alarms, List<Written> documents) implements Answer {
    /**
     * How a local file is written.
     *
     * @param isFinal whether to refuse while any point is open, and not write a draft
     */
    public record Options(Optional<Path> template, boolean workingPapers, boolean isFinal) {}

    public record Written(String firm, Deliverable.Saved saved, List<OpenPoint> points, List<String> cautions) {
        List<OpenPoint> open() {
            return points.stream().filter(OpenPoint::isOpen).toList();
        }

        JsonObject json() {
            return Json.object("firm_id", firm)
                    .with("file", saved.file())
                    .with("moved_aside", saved.movedAside())
                    .with(
                            "missing",
                            points.stream()
                                    .filter(point -> point.kind() == OpenPoint.Kind.UNWRITTEN)
                                    .flatMap(point -> point.setting().map(SettingPath::toString).stream())
                                    .toList())
                    .with("warnings", cautions)
                    .with("draft", !open().isEmpty())
                    .with("open_points", open().stream().map(Written::json).toList());
        }

        private static JsonObject json(OpenPoint point) {
            return Json.object("kind", point.kind().key())
                    .with("test", point.test())
                    .with("point", Sentences.paragraph(point.sentence(), point.detail()))
                    .with("setting", point.setting().map(SettingPath::toString));
        }
    }

    /** Starts what needs no run, so that it overlaps the opening of the database. */
    public static void prepare() {
        WordRenderer.prepare();
    }

    /** Final files are written only if no entity among them has an open point. */
    public static WriteLocalFiles of(FiledRun filed, Optional<String> firm, Options options, Path folder) {
        StoredRun run = filed.run();
        List<TestedEntity> entities = filed.entities(firm);
        if (entities.isEmpty()) {
            throw Refusal.usage(
                    "Run " + run.run().id()
                            + " tested no firm of its panel, so there is nothing to document. Name one under \"tests\" in the study file.");
        }
        if (options.isFinal()) {
            requireNoneOpen(OpenPoints.of(filed, firm));
        }
        List<Written> documents = new ArrayList<>();
        for (TestedEntity entity : entities) {
            LocalFile file = filed.localFile(entity, options.workingPapers());
            Deliverable.Saved saved = render(entity, file, options).saveIn(folder);
            List<String> cautions = new ArrayList<>(file.cautions());
            if (!file.isDraft() && !filed.holdsTexts()) {
                cautions.add(
                        "Run " + run.run().id()
                                + " does not hold the texts and reasons as they are now. Run the study once more, so that this file can be written again after the study has changed.");
            }
            documents.add(new Written(entity.firm().id(), saved, file.points(), cautions));
        }
        return new WriteLocalFiles(run.run().id(), run.run().alarms(), documents);
    }

    /** One entity's file, by its identifier or name, in memory. */
    public static Deliverable document(FiledRun filed, String firm, Options options) {
        TestedEntity entity = TestedEntity.of(filed.run(), firm);
        LocalFile file = filed.localFile(entity, options.workingPapers());
        if (options.isFinal()) {
            requireNoneOpen(new OpenPoints(file.points()));
        }
        return render(entity, file, options);
    }

    /** The standard sentences, which a study's own wording may replace. */
    public static String standardWording() {
        return Sentences.standard();
    }

    private static void requireNoneOpen(OpenPoints points) {
        List<OpenPoint> open = points.open();
        if (!open.isEmpty()) {
            String list = open.stream()
                    .map(point -> "\n- " + point.entity() + ": " + line(point))
                    .collect(joining());
            throw new Refusal(
                    Refusal.Fault.ALARM,
                    "No final local file was written, because "
                            + (open.size() == 1 ? "1 point is" : open.size() + " points are") + " open:" + list,
                    null);
        }
    }

    private static String line(OpenPoint point) {
        return Sentences.paragraph(
                point.test().isPresent() ? "Test " + point.test().getAsInt() + "." : "",
                point.kind() == OpenPoint.Kind.UNWRITTEN ? "Not written:" : "",
                point.brief());
    }

    private static Deliverable render(TestedEntity entity, LocalFile file, Options options) {
        return new Deliverable(
                entity.fileName("local-file", "docx"), WordRenderer.render(file.filing(), options.template()));
    }

    @Override
    public Content text() {
        Content text = new Content();
        alarms.forEach(alarm -> text.line("Alarm " + alarm.text()));
        for (Written document : documents) {
            text.addAll(document.saved().text());
            document.cautions().forEach(text::warn);
            List<OpenPoint> open = document.open();
            text.say(
                    open.isEmpty()
                            ? "It is final: no point is open."
                            : "It is a draft, with " + Figures.count(open.size(), "open point") + ":");
            List<List<String>> parts = new ArrayList<>();
            for (OpenPoint point : open) {
                if (point.kind() == OpenPoint.Kind.UNWRITTEN && point.setting().isPresent()) {
                    parts.add(List.of(
                            "  " + point.sentence(),
                            point.setting().orElseThrow().toString()));
                } else {
                    String settle = point.setting()
                            .map(path -> " To settle it, give a reason under " + path + ".")
                            .orElse("");
                    text.list(List.of("- " + line(point) + settle));
                }
            }
            if (!parts.isEmpty()) {
                text.say("Parts to write, which the draft highlights:").table(parts);
            }
        }
        return text;
    }

    @Override
    public JsonObject json() {
        return Json.object("run_id", runId)
                .with("alarms", alarms.stream().map(Alarm::toJson).toList())
                .with("documents", documents.stream().map(Written::json).toList());
    }
}
