package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.equirange.app.edit.Drafts;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The study file as text, for what no form has. */
@Controller
final class SettingsController {
    private static final String KEPT = "settings";

    private final Workspace workspace;
    private final Drafts drafts;

    SettingsController(Workspace workspace, Drafts drafts) {
        this.workspace = workspace;
        this.drafts = drafts;
    }

    @GetMapping("/settings")
    ModelAndView settings(@RequestParam("file") String file) {
        StudyFile saved = workspace.studyFile(file);
        Optional<Drafts.Change> typed = drafts.kept(saved, KEPT)
                .filter(kept -> !kept.text().equals(saved.text().replace("\r\n", "\n")));
        if (typed.isPresent()) {
            return editor(file, typed.get().text(), typed.get().seen()).addObject("restored", true);
        }
        ModelAndView page = editor(file, saved.text(), Workspace.version(saved));
        return workspace.fault(saved).map(fault -> refused(page, saved, fault)).orElse(page);
    }

    @PostMapping("/settings")
    ModelAndView save(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String file = request.study();
        StudyFile saved = workspace.studyFile(file);
        if (request.text("action").equals("discard")) {
            drafts.forget(saved, KEPT);
            return Pages.redirect(Step.SETTINGS.link(file));
        }
        String text = request.required("text");
        String version = request.required("version");
        // A browser ends every line with CR LF.
        StudyFile edited =
                new StudyFile(saved.path(), saved.text().contains("\r\n") ? text : text.replace("\r\n", "\n"));
        try {
            workspace.save(edited, version);
            drafts.forget(saved, KEPT);
            return Pages.redirect(Step.RESULTS.link(file));
        } catch (Refusal faulty) {
            return refused(editor(file, edited.text(), version), edited, faulty).addObject("unsaved", true);
        }
    }

    /** Keeps what is typed into a single field outside the forms, such as this text or a reviewer's reason. */
    @PostMapping("/keep")
    ResponseEntity<String> keep(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        drafts.keep(
                workspace.studyFile(request.study()),
                request.required("name"),
                new Drafts.Change(request.required("text"), request.text("seen")));
        return ResponseEntity.noContent().build();
    }

    private static ModelAndView editor(String file, String text, String version) {
        return Step.SETTINGS
                .page("settings", "The study file", file)
                .addObject("text", text)
                .addObject("version", version)
                .addObject("line", "")
                .addObject("unsaved", false);
    }

    /** Here the keys are on show, so a refusal keeps its own words. Its line is marked, where it is one of this file. */
    private static ModelAndView refused(ModelAndView page, StudyFile file, Refusal refusal) {
        String line = refusal.place()
                .filter(place -> place.line() > 0
                        && place.file().equals(String.valueOf(file.path().getFileName())))
                .map(place -> String.valueOf(place.line()))
                .orElse("");
        return Pages.refused(page, refusal)
                .addObject("error", refusal.getMessage())
                .addObject("line", line);
    }
}
