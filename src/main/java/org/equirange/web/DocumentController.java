package org.equirange.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.equirange.app.WriteLocalFiles;
import org.equirange.app.workspace.StudyDocuments;
import org.equirange.app.workspace.StudyRuns;
import org.equirange.app.workspace.Workspace;
import org.equirange.report.model.Vocabulary;
import org.equirange.support.Refusal;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The files to download, of the study as it is now or of an earlier run. */
@Controller
final class DocumentController {
    record Run(
            long id,
            String date,
            String years,
            boolean pinned,
            List<HomeController.Link> localFiles,
            String report,
            String workbook) {}

    private final Workspace workspace;
    private final StudyRuns runs;

    DocumentController(Workspace workspace, StudyRuns runs) {
        this.workspace = workspace;
        this.runs = runs;
    }

    static String link(String study, StudyDocuments.Kind kind, String firm) {
        return Pages.link("download", "file", study, "kind", kind, "firm", firm);
    }

    /** A final local file is asked for with its entity under {@code final-of}, and is refused while a point is open. */
    @GetMapping("/download")
    ResponseEntity<byte[]> download(
            @RequestParam("file") String file,
            @RequestParam("kind") StudyDocuments.Kind kind,
            @RequestParam(name = "firm", defaultValue = "") String firm,
            @RequestParam(name = "template", defaultValue = "") String template,
            @RequestParam(name = "papers", defaultValue = "false") boolean workingPapers,
            @RequestParam(name = "final-of", defaultValue = "") String finalOf,
            @RequestParam(name = "run", defaultValue = "0") long run) {
        WriteLocalFiles.Options options = new WriteLocalFiles.Options(
                Optional.of(template).filter(name -> !name.isEmpty()).map(workspace::resolve),
                workingPapers,
                !finalOf.isEmpty());
        return Pages.download(new StudyDocuments(workspace, runs, file)
                .file(
                        kind,
                        finalOf.isEmpty() ? firm : finalOf,
                        options,
                        run == 0 ? OptionalLong.empty() : OptionalLong.of(run)));
    }

    /** The report has a script of its own, so it is shown in a sandbox that cannot reach the page. */
    @GetMapping("/report")
    void report(@RequestParam("file") String file, HttpServletResponse response) throws IOException {
        byte[] report = requireNonNull(
                download(file, StudyDocuments.Kind.PAGE, "", "", false, "", 0).getBody());
        response.setHeader(
                RequestGuard.POLICY,
                "sandbox allow-scripts; default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'");
        response.setContentType("text/html;charset=UTF-8");
        response.getOutputStream().write(report);
    }

    @PostMapping("/template")
    ModelAndView addTemplate(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        if (!request.upload().name().matches("(?i).*\\.do[ct]x")) {
            throw Refusal.usage("A template is a Word document, whose name ends in .docx or .dotx.");
        }
        request.upload().saveIn(workspace, workspace.root());
        return Pages.redirect(Step.RESULTS.link(request.study()));
    }

    @GetMapping("/runs")
    ModelAndView history(@RequestParam("file") String file) {
        return Step.RESULTS
                .page("runs", "Earlier runs", file)
                .addObject(
                        "runs",
                        new StudyDocuments(workspace, runs, file)
                                .history().stream().map(run -> run(file, run)).toList());
    }

    private static Run run(String file, StudyDocuments.Listed run) {
        BiFunction<StudyDocuments.Kind, String, String> link =
                (kind, firm) -> Pages.link(link(file, kind, firm), "run", run.id());
        LocalDateTime start = LocalDateTime.ofInstant(run.startedAt(), ZoneId.systemDefault());
        return new Run(
                run.id(),
                Vocabulary.date(start.toLocalDate()) + ", "
                        + start.toLocalTime().truncatedTo(ChronoUnit.MINUTES),
                run.years(),
                run.pinned(),
                run.entities().entrySet().stream()
                        .map(entity -> new HomeController.Link(
                                link.apply(StudyDocuments.Kind.LOCAL_FILE, entity.getKey()), entity.getValue()))
                        .toList(),
                link.apply(StudyDocuments.Kind.PAGE, ""),
                link.apply(StudyDocuments.Kind.WORKBOOK, ""));
    }
}
