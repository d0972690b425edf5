package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.app.workspace.NewStudy;
import org.equirange.app.workspace.StudyRuns;
import org.equirange.app.workspace.Upload;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.FormField;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.web.Pages.Choice;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;

/** The first screen: the folder's studies, and the ways to begin one. */
@Controller
final class HomeController {
    static final String NO_FILE = "Choose at least one file to start from.";

    private static final List<FormField> FIELDS = List.of(FormField.of(
            FormField.Group.DOCUMENT,
            SettingPath.ROOT,
            "name",
            "Name of the study",
            "Such as the client's. It stays the same from year to year."));

    record Link(String href, String label) {}

    private final Workspace workspace;
    private final StudyRuns runs;
    private final PageServer.Stop stop;

    HomeController(Workspace workspace, StudyRuns runs, PageServer.Stop stop) {
        this.workspace = workspace;
        this.runs = runs;
        this.stop = stop;
    }

    @GetMapping("/")
    ModelAndView home() {
        return home(new Form(FIELDS, Map.of()), List.of());
    }

    /** Begins an engagement with the files that were added or ticked, which may be none. */
    @PostMapping("/new")
    ModelAndView create(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        Form form = new Form(FIELDS, request.fields());
        Set<String> files = new LinkedHashSet<>(request.all("files"));
        try {
            add(request, files);
            return Pages.redirect(
                    Step.FILES.link(NewStudy.of(workspace, request.text("name").strip(), List.copyOf(files))));
        } catch (Refusal refusal) {
            form.reject(refusal);
            return Pages.refused(home(form, files), refusal).addObject("error", form.error());
        }
    }

    /** Goes on to the single page for a benchmark of the data files among those that were added or ticked. */
    @PostMapping("/upload")
    ModelAndView upload(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        Set<String> files = new LinkedHashSet<>(request.all("files"));
        return Pages.act(
                () -> {
                    if (request.uploads("upload").isEmpty() && files.isEmpty()) {
                        throw Refusal.usage(NO_FILE);
                    }
                    add(request, files);
                    return files.isEmpty()
                            ? "./"
                            : Pages.link(
                                    Pages.link(
                                            "start",
                                            files.stream()
                                                    .flatMap(file -> Stream.of("files", file))
                                                    .toArray()),
                                    "name",
                                    request.text("name").strip());
                },
                () -> home(new Form(FIELDS, request.fields()), files));
    }

    @PostMapping("/sample")
    ModelAndView sample() {
        return Pages.act(
                () -> {
                    String study = NewStudy.sample(workspace);
                    runs.start(study);
                    return Step.RESULTS.link(study);
                },
                this::home);
    }

    @PostMapping("/quit")
    ModelAndView quit() {
        if (runs.anyInProgress()) {
            throw Refusal.machine("A study is being run. Quit when that has finished.", null);
        }
        stop.soon();
        return Pages.page("stopped", "Equirange has stopped").addObject("stopped", true);
    }

    private void add(Parameters request, Set<String> files) {
        for (Upload upload : request.uploads("upload")) {
            String name = workspace.nameOf(upload.saveIn(workspace, workspace.root()));
            if (upload.isData()) {
                files.add(name);
            }
        }
    }

    private ModelAndView home(Form form, Collection<String> ticked) {
        List<Link> studies = workspace.studyFiles().stream()
                .map(name -> new Link(Step.RESULTS.link(name), name.replaceFirst("(?i)\\.ya?ml$", "")))
                .toList();
        List<Choice> files = Stream.concat(workspace.dataFiles().stream(), ticked.stream())
                .distinct()
                .map(name -> new Choice(name, name, ticked.contains(name)))
                .toList();
        return Pages.page("home", "Studies")
                .addObject("folder", workspace.root().toString())
                .addObject("studies", studies)
                .addObject("hasStudies", !studies.isEmpty())
                .addObject("files", files)
                .addObject("hasFiles", !files.isEmpty())
                .addObject("controls", form.controls(FormField.Group.DOCUMENT));
    }
}
