package org.equirange.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.word.WordRenderer;
import org.equirange.report.localfile.LocalFile;
import org.equirange.report.model.StoredRun;
import org.equirange.store.runs.Alarm;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;

/** The local file in Word of one tested entity, or of each. */
public record WriteLocalFiles(long runId, List<Alarm> alarms, List<Written> documents) implements Answer {
    public record Written(String firm, Deliverable.Saved saved, List<LocalFile.Gap> gaps, List<String> cautions) {
        JsonObject json() {
            return Json.object("firm_id", firm)
                    .with("file", saved.file())
                    .with("moved_aside", saved.movedAside())
                    .with("missing", gaps.stream().map(LocalFile.Gap::setting).toList())
                    .with("warnings", cautions);
        }
    }

    public static WriteLocalFiles of(
            StoredRun run, Optional<String> firm, Optional<Path> template, boolean workingPapers, Path folder) {
        List<TestedEntity> entities =
                firm.map(name -> List.of(TestedEntity.of(run, name))).orElseGet(() -> TestedEntity.all(run));
        if (entities.isEmpty()) {
            throw Refusal.usage(
                    "Run " + run.run().id()
                            + " tested no firm of its panel, so there is nothing to document. Name one under \"tests\" in the study file.");
        }
        List<Written> documents = new ArrayList<>();
        for (TestedEntity entity : entities) {
            LocalFile file = LocalFile.of(run, entity.firm(), entity.tests(), workingPapers);
            Deliverable.Saved saved = render(entity, file, template).saveIn(folder);
            documents.add(new Written(entity.firm().id(), saved, file.gaps(), file.cautions()));
        }
        return new WriteLocalFiles(run.run().id(), run.run().alarms(), documents);
    }

    public static Deliverable document(TestedEntity entity, Optional<Path> template, boolean workingPapers) {
        return render(entity, LocalFile.of(entity.run(), entity.firm(), entity.tests(), workingPapers), template);
    }

    private static Deliverable render(TestedEntity entity, LocalFile file, Optional<Path> template) {
        return new Deliverable(entity.fileName("local-file", "docx"), WordRenderer.render(file.filing(), template));
    }

    @Override
    public Content text() {
        Content text = new Content();
        alarms.forEach(alarm -> text.line("Alarm " + alarm.text()));
        for (Written document : documents) {
            text.addAll(document.saved().text());
            document.cautions().forEach(text::warn);
            if (!document.gaps().isEmpty()) {
                text.say("Highlighted, to be completed in Word or in the study file:")
                        .table(document.gaps().stream()
                                .map(gap -> List.of("  " + gap.part(), gap.setting()))
                                .toList());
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
