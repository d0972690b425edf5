package org.equirange.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.equirange.app.inspect.Inspection;
import org.equirange.app.inspect.InspectionReport;
import org.equirange.app.inspect.SortedFiles;
import org.equirange.document.Content;
import org.equirange.read.firms.PanelPlan;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Show how files are read, and what is missing for which result.", footer = """

        Examples:
          equirange inspect export.xlsx
          equirange inspect accounts.csv --set panel.columns.net_income="Profit for the year"
          equirange inspect study.yaml""")
final class InspectCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Panel files, market series, or a study file.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private final SetOptions set = new SetOptions();

    InspectCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        Study study = Study.of(files, set.overrides, invocation.base());
        Inputs inputs = study.inputs();
        SortedFiles sorted = SortedFiles.of(inputs);
        Optional<Inspection> inspection = sorted.panel().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Inspection(PanelPlan.ofTables(sorted.panel(), inputs.options()), study.assumptions()));
        Optional<InspectionReport> report = inspection.map(
                found -> new InspectionReport(found, study.assumptions().window()));
        invocation.print(
                () -> {
                    Content sheet = report.map(InspectionReport::text).orElseGet(Content::new);
                    sorted.series()
                            .forEach(series ->
                                    sheet.heading(series.column().file()).say(series.describe()));
                    return sheet;
                },
                () -> {
                    Map<String, @Nullable Object> json =
                            report.map(InspectionReport::json).orElseGet(Json::object);
                    json.put(
                            "market",
                            sorted.series().stream()
                                    .map(series -> Json.object(
                                            "file",
                                            series.column().file(),
                                            "setting",
                                            "market." + series.setting(),
                                            "description",
                                            series.describe()))
                                    .toList());
                    return json;
                });
        inspection
                .flatMap(Inspection::objection)
                .ifPresent(objection ->
                        invocation.messages().warn("A run on these files alone would be refused: " + objection));
        return 0;
    }
}
