package org.equirange.app;

import java.util.Optional;
import org.equirange.app.inspect.Inspection;
import org.equirange.app.inspect.InspectionReport;
import org.equirange.app.inspect.SortedFiles;
import org.equirange.document.Content;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;

/** How a study's files are read, found without storing anything. */
public record InspectFiles(Study study, SortedFiles files, Optional<Inspection> panel) implements Answer {
    public static InspectFiles of(Study study) {
        SortedFiles files = SortedFiles.of(study.inputs());
        if (files.panel().isEmpty()) {
            return new InspectFiles(study, files, Optional.empty());
        }
        var plan = PanelReader.planTables(files.panel(), study.inputs().options());
        return new InspectFiles(
                study,
                files,
                Optional.of(new Inspection(
                        plan,
                        study.assumptions(),
                        study.inputs()
                                .marketReader()
                                .exchangeRates(study.inputs().exchangeRates().files()),
                        firm -> {})));
    }

    /** Why a run on these files alone would be refused. */
    public Optional<Refusal> objection() {
        return panel.flatMap(Inspection::objection);
    }

    @Override
    public Content text() {
        Content text = report().map(InspectionReport::text).orElseGet(Content::new);
        files.series().forEach(series -> text.heading(series.column().file()).say(series.describe()));
        return text;
    }

    @Override
    public JsonObject json() {
        JsonObject json = new JsonObject();
        report().map(InspectionReport::json).ifPresent(json::putAll);
        return json.with(
                "market", files.series().stream().map(InspectFiles::json).toList());
    }

    private static JsonObject json(SortedFiles.Series series) {
        return Json.object("file", series.column().file())
                .with("setting", "market." + series.setting())
                .with("description", series.describe());
    }

    private Optional<InspectionReport> report() {
        return panel.map(
                found -> new InspectionReport(found, study.assumptions().window()));
    }
}
