package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.equirange.app.edit.Drafts;
import org.equirange.app.edit.Entities;
import org.equirange.app.edit.ExportFiles;
import org.equirange.app.edit.NextYear;
import org.equirange.app.workspace.StudyRuns;
import org.equirange.app.workspace.Upload;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.StudyFile;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The one action that takes a study on to its next year. */
@Controller
final class NextYearController {
    /** An input for a new file, with what the study has in its place. */
    record Slot(String input, String label, String old) {}

    private final Workspace workspace;
    private final Drafts drafts;
    private final StudyRuns runs;

    NextYearController(Workspace workspace, Drafts drafts, StudyRuns runs) {
        this.workspace = workspace;
        this.drafts = drafts;
        this.runs = runs;
    }

    @GetMapping("/next-year")
    ModelAndView show(@RequestParam("file") String study) {
        StudyFile file = workspace.studyFile(study);
        List<Slot> slots = new ArrayList<>();
        accounts(study).forEach((old, slot) -> slots.add(slot));
        List<ExportFiles.Entry> files = ExportFiles.list(file);
        files.stream()
                .filter(entry -> !entry.firm().isEmpty())
                .forEach(entry -> slots.add(new Slot(
                        segments(entry),
                        "New file for " + entry.firm(),
                        "It replaces " + entry.name() + ", so it must have the earlier years too.")));
        List<ExportFiles.Entry> exports =
                files.stream().filter(entry -> entry.firm().isEmpty()).toList();
        return Step.NEXT_YEAR
                .page("next-year", "Next year", study)
                .addObject("version", Workspace.version(file))
                .addObject("exports", exports)
                .addObject("hasExports", !exports.isEmpty())
                .addObject("slots", slots);
    }

    @PostMapping("/next-year")
    ModelAndView start(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String study = request.study();
        StudyFile file = workspace.studyFile(study);
        Map<NextYear.Predecessor, Upload> accounts = new LinkedHashMap<>();
        accounts(study)
                .forEach((old, slot) -> request.uploads(slot.input()).forEach(upload -> accounts.put(old, upload)));
        Map<Integer, Upload> segments = new LinkedHashMap<>();
        ExportFiles.list(file)
                .forEach(entry ->
                        request.uploads(segments(entry)).forEach(upload -> segments.put(entry.item(), upload)));
        return Pages.act(
                () -> {
                    new NextYear(workspace, drafts, runs, study)
                            .start(
                                    new NextYear.NewFiles(
                                            request.uploads("upload"), request.numbers("replaced"), accounts, segments),
                                    request.required("version"));
                    return Step.ENTITIES.link(study, "rolled", true);
                },
                () -> show(study));
    }

    private Map<NextYear.Predecessor, Slot> accounts(String study) {
        Map<NextYear.Predecessor, Slot> slots = new LinkedHashMap<>();
        for (Entities.Entity entity : new Entities(workspace, drafts, study).all()) {
            String label = "New accounts of " + entity.name();
            if (entity.accounts().isEmpty()) {
                slots.put(
                        new NextYear.Predecessor(entity.id(), OptionalInt.empty()),
                        new Slot(Form.id("accounts-" + entity.id()), label, "It has no file of accounts so far."));
            }
            for (Entities.Accounts old : entity.latestAccounts()) {
                slots.put(
                        new NextYear.Predecessor(entity.id(), OptionalInt.of(old.item())),
                        new Slot(
                                Form.id(old.item() + "-accounts-" + entity.id()),
                                label,
                                "They take the lines of " + old.name() + ", which stays for the earlier years."));
            }
        }
        return slots;
    }

    private static String segments(ExportFiles.Entry entry) {
        return "segments-" + entry.item();
    }
}
