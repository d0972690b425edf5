package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.equirange.app.edit.Drafts;
import org.equirange.app.workspace.BackgroundRun;
import org.equirange.app.workspace.StudyResults;
import org.equirange.app.workspace.StudyRuns;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** A study's runs and their results, and the reasons that settle their warnings. */
@Controller
final class StudyController {
    /** Where a finished run may lead: to a screen of the review, and never away from the page. */
    private static final Pattern ONWARD = Pattern.compile("(reviews?|candidates|rows)\\?[\\w%&=.*+-]*");

    private final Workspace workspace;
    private final StudyRuns runs;
    private final Drafts drafts;

    StudyController(Workspace workspace, StudyRuns runs, Drafts drafts) {
        this.workspace = workspace;
        this.runs = runs;
        this.drafts = drafts;
    }

    @GetMapping("/study")
    ModelAndView results(
            @RequestParam("file") String file, @RequestParam(name = "then", defaultValue = "") String then) {
        StudyFile study = workspace.studyFile(file);
        Optional<BackgroundRun.Status> run = runs.status(file);
        if (run.filter(status -> !status.ended()).isPresent()) {
            return progress(file, run.get());
        }
        String failure = run.map(BackgroundRun.Status::failure).orElse("");
        if (failure.isEmpty()
                && run.filter(BackgroundRun.Status::alarmed).isEmpty()
                && ONWARD.matcher(then).matches()) {
            return Pages.redirect(then);
        }
        ModelAndView page = Step.RESULTS
                .page("study", "Results", file)
                .addObject("error", failure.isEmpty() ? "" : "The run stopped. " + PlainWords.of(failure))
                .addObject("notes", run.map(BackgroundRun.Status::notes).orElse(List.of()))
                .addObject("unsavedScreens", drafts.unsaved(study))
                .addObject("filesLink", Step.FILES.link(file))
                .addObject("testsLink", Step.TESTS.link(file));
        try {
            if (workspace.studyIfBegun(study).isEmpty()) {
                return page.addObject("isEmpty", true);
            }
            return StudyResults.of(workspace, file)
                    .map(results -> new ResultsScreen(file, results, name -> drafts.keptText(study, name))
                            .fill(page, workspace.templates()))
                    .orElseGet(() -> page.addObject("neverRun", true));
        } catch (Refusal refusal) {
            return Pages.refused(page, refusal);
        }
    }

    @PostMapping("/run")
    ModelAndView run(@RequestParam("file") String file, @RequestParam(name = "then", defaultValue = "") String then) {
        return Pages.act(
                () -> {
                    runs.start(file);
                    return Step.RESULTS.link(file, "then", then);
                },
                () -> results(file, ""));
    }

    @PostMapping("/settle")
    ModelAndView settle(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String file = request.study();
        String key = request.required("key");
        Optional<String> reason =
                request.text("action").equals("withdraw") ? Optional.empty() : Optional.of(request.required("reason"));
        StudyFile study = workspace.studyFile(file);
        drafts.keep(study, key, new Drafts.Change(reason.orElse(""), ""));
        return Pages.act(
                () -> {
                    StudyResults.settle(workspace, file, request.required("id"), key, reason);
                    drafts.forget(study, key);
                    return Step.RESULTS.link(file) + "#" + Form.id("entity-" + request.required("id"));
                },
                () -> results(file, ""));
    }

    private static ModelAndView progress(String file, BackgroundRun.Status status) {
        List<String> stages = status.stages();
        OptionalInt percent = status.percent();
        return Step.RESULTS
                .page("progress", "Running the study", file)
                .addObject("done", stages.subList(0, stages.size() - 1))
                .addObject("stage", stages.get(stages.size() - 1))
                .addObject("percent", percent.isPresent() ? String.valueOf(percent.getAsInt()) : "")
                .addObject("notes", status.notes());
    }
}
