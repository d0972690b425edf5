package org.equirange.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.word.WordRenderer;
import org.equirange.report.localfile.LocalFile;
import org.equirange.report.model.StoredRun;
import org.equirange.store.runs.Alarm;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** The local file in Word of one tested entity, or of each. */
public record WriteLocalFiles(long runId, List<Alarm> alarms, List<Written> documents) implements Answer {
    public record Written(String firm, Deliverable.Saved saved, List<LocalFile.Gap> gaps, List<String> cautions) {}

    public static WriteLocalFiles of(
            StoredRun run, Optional<String> firm, Optional<Path> template, boolean workingPapers, Path folder) {
        List<TestedEntity> entities =
                firm.map(name -> List.of(TestedEntity.of(run, name))).orElseGet(() -> TestedEntity.all(run));
        if (entities.isEmpty()) {
            throw Refusal.usage(
                    "Run " + run.run().id()
                            + " tested no firm of its panel, so there is nothing to document. Name one under \"tests\" in the study file.");
        }
        return new WriteLocalFiles(
                run.run().id(),
                run.run().alarms(),
                entities.stream()
                        .map(entity -> {
                            LocalFile file = LocalFile.of(run, entity.firm(), entity.tests(), workingPapers);
                            return new Written(
                                    entity.firm().id(),
                                    render(entity, file, template).saveIn(folder),
                                    file.gaps(),
                                    file.cautions());
                        })
                        .toList());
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
    public Map<String, @Nullable Object> json() {
        return Json.object("run_id", runId)
                .with("alarms", alarms.stream().map(Alarm::toJson).toList())
                .with(
                        "documents",
                        documents.stream()
                                .map(document -> Json.object("firm_id", document.firm())
                                        .with("file", document.saved().file())
                                        .with("moved_aside", document.saved().movedAside())
                                        .with(
                                                "missing",
                                                document.gaps().stream()
                                                        .map(LocalFile.Gap::setting)
                                                        .toList())
                                        .with("warnings", document.cautions()))
                                .toList());
    }
}
