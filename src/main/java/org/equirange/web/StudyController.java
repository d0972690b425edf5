package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.equirange.app.workspace.BackgroundRun;
import org.equirange.app.workspace.StudyResults;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.HtmlRenderer;
import org.equirange.panel.Figures;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** One study: its results, its settings as text, its runs and its files to download. */
@Controller
final class StudyController {
    record Section(String id, String title, String html) {}

    record Search(String href, String name, String subject, String decisions) {
        static Search of(StudyResults.Reviewable search) {
            String href = ReviewController.View.of(search.target()).link("");
            String decisions = search.decisions() == 0 ? "" : Figures.count(search.decisions(), "decision");
            return new Search(href, search.name(), search.subject(), decisions);
        }
    }

    record Entity(String id, String name, String page, String workbook) {}

    private final Workspace workspace;
    private final Map<String, BackgroundRun> runs = new ConcurrentHashMap<>();

    StudyController(Workspace workspace) {
        this.workspace = workspace;
    }

    static ModelAndView page(String template, String title, String file) {
        return Pages.page(template, title)
                .addObject("file", file)
                .addObject("studyLink", Pages.link("study", "file", file))
                .addObject("settingsLink", Pages.link("settings", "file", file));
    }

    @GetMapping("/study")
    ModelAndView results(@RequestParam("file") String file) {
        workspace.studyFile(file);
        Optional<BackgroundRun.Status> run = Optional.ofNullable(runs.get(file)).map(BackgroundRun::status);
        if (run.filter(status -> !status.ended()).isPresent()) {
            return progress(file, run.get());
        }
        String failure = run.map(BackgroundRun.Status::failure).orElse("");
        ModelAndView page = page("study", file, file)
                .addObject("error", failure.isEmpty() ? "" : "The run stopped. " + failure)
                .addObject("notes", run.map(BackgroundRun.Status::notes).orElse(List.of()))
                .addObject("results", false)
                .addObject("neverRun", false);
        try {
            return StudyResults.of(workspace, file)
                    .map(results -> show(page, file, results))
                    .orElseGet(() -> page.addObject("neverRun", true));
        } catch (Refusal refusal) {
            return Pages.refused(page, refusal);
        }
    }

    @PostMapping("/run")
    ModelAndView run(@RequestParam("file") String file) {
        try {
            runs.compute(
                    file,
                    (name, last) -> last == null || last.status().ended() ? BackgroundRun.of(workspace, name) : last);
            return Pages.redirect(Pages.link("study", "file", file));
        } catch (Refusal faulty) {
            return settings(file);
        }
    }

    @GetMapping("/settings")
    ModelAndView settings(@RequestParam("file") String file) {
        StudyFile saved = workspace.studyFile(file);
        ModelAndView page = editor(file, saved.text(), Workspace.version(saved));
        try {
            workspace.study(saved);
            return page;
        } catch (Refusal faulty) {
            return Pages.refused(page.addObject("line", line(saved, faulty)), faulty);
        }
    }

    @PostMapping("/settings")
    ModelAndView save(HttpServletRequest request) {
        Form form = new Form(request);
        String file = form.required("file");
        String text = form.required("text");
        String version = form.required("version");
        StudyFile saved = workspace.studyFile(file);
        // A browser ends every line with CR LF.
        StudyFile edited =
                new StudyFile(saved.path(), saved.text().contains("\r\n") ? text : text.replace("\r\n", "\n"));
        try {
            workspace.save(edited, version);
            return Pages.redirect(Pages.link("study", "file", file));
        } catch (Refusal faulty) {
            return form.refused(editor(file, edited.text(), version).addObject("line", line(edited, faulty)), faulty);
        }
    }

    @GetMapping("/download")
    ResponseEntity<byte[]> download(
            @RequestParam("file") String file,
            @RequestParam("kind") StudyResults.File kind,
            @RequestParam(name = "firm", defaultValue = "") String firm,
            @RequestParam(name = "template", defaultValue = "") String template,
            @RequestParam(name = "papers", defaultValue = "false") boolean workingPapers) {
        return Pages.download(StudyResults.file(
                workspace, file, kind, firm, Optional.of(template).filter(name -> !name.isEmpty()), workingPapers));
    }

    /** The report has a script of its own, so it is shown in a sandbox that cannot reach the page. */
    @GetMapping("/report")
    void report(@RequestParam("file") String file, HttpServletResponse response) throws IOException {
        byte[] report = StudyResults.file(workspace, file, StudyResults.File.PAGE, "", Optional.empty(), false)
                .bytes();
        response.setHeader(
                RequestGuard.POLICY,
                "sandbox allow-scripts; default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'");
        response.setContentType("text/html;charset=UTF-8");
        response.getOutputStream().write(report);
    }

    private ModelAndView show(ModelAndView page, String file, StudyResults results) {
        String report = Pages.link("report", "file", file);
        BiFunction<StudyResults.File, String, String> download =
                (kind, firm) -> Pages.link("download", "file", file, "kind", kind, "firm", firm);
        List<String> templates = workspace.templates();
        List<Section> sections = results.chapters().stream()
                .map(part -> new Section(part.id(), part.title(), HtmlRenderer.fragment(part.content(), report)))
                .toList();
        List<Search> searches = results.searches().stream().map(Search::of).toList();
        List<Entity> entities = results.entities().stream()
                .map(entity -> new Entity(
                        entity.id(),
                        entity.name(),
                        download.apply(StudyResults.File.ENTITY_PAGE, entity.id()),
                        download.apply(StudyResults.File.ENTITY_WORKBOOK, entity.id())))
                .toList();
        return page.addObject("results", true)
                .addObject("stamp", results.stamp())
                .addObject("outdated", results.outdated())
                .addObject("sections", sections)
                .addObject("hasSearches", !searches.isEmpty())
                .addObject("searches", searches)
                .addObject("hasEntities", !entities.isEmpty())
                .addObject("entities", entities)
                .addObject("hasTemplates", !templates.isEmpty())
                .addObject("templates", templates)
                .addObject("reportLink", report)
                .addObject("pageDownload", download.apply(StudyResults.File.PAGE, ""))
                .addObject("workbookDownload", download.apply(StudyResults.File.WORKBOOK, ""));
    }

    private static ModelAndView progress(String file, BackgroundRun.Status status) {
        List<String> stages = status.stages();
        OptionalInt percent = status.percent();
        return page("progress", "Running " + file, file)
                .addObject("done", stages.subList(0, stages.size() - 1))
                .addObject("stage", stages.get(stages.size() - 1))
                .addObject("percent", percent.isPresent() ? String.valueOf(percent.getAsInt()) : "")
                .addObject("notes", status.notes());
    }

    private static ModelAndView editor(String file, String text, String version) {
        return page("settings", "Settings of " + file, file)
                .addObject("text", text)
                .addObject("version", version)
                .addObject("line", "")
                .addObject("unsaved", false);
    }

    /** The line that a refusal names, where it is one of this file; otherwise "". */
    private static String line(StudyFile file, Refusal refusal) {
        return refusal.place()
                .filter(place -> place.line() > 0
                        && place.file().equals(String.valueOf(file.path().getFileName())))
                .map(place -> String.valueOf(place.line()))
                .orElse("");
    }
}
