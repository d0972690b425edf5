package org.equirange.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.HtmlRenderer;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.ModelAndView;

/** The first screen: the folder's studies, and the files to start one from. */
@Controller
final class HomeController {
    static final String NO_FILE = "Choose at least one file to start from.";

    record Link(String href, String label) {}

    private final Workspace workspace;
    private final UploadLimit limit;

    HomeController(Workspace workspace, UploadLimit limit) {
        this.workspace = workspace;
        this.limit = limit;
    }

    @GetMapping("/")
    ModelAndView home() {
        List<Link> studies = workspace.studyFiles().stream()
                .map(name -> new Link(Pages.link("study", "file", name), name))
                .toList();
        List<String> files = workspace.dataFiles();
        return Pages.page("home", "Studies")
                .addObject("folder", workspace.root().toString())
                .addObject("studies", studies)
                .addObject("hasStudies", !studies.isEmpty())
                .addObject("files", files)
                .addObject("hasFiles", !files.isEmpty())
                .addObject("limit", limit);
    }

    /** Goes on to a new study of the data files among those that were added or ticked. */
    @PostMapping("/upload")
    ModelAndView upload(
            @RequestParam(name = "upload", required = false) @Nullable List<MultipartFile> uploads,
            HttpServletRequest request)
            throws IOException {
        Form form = new Form(request);
        Set<String> files = new LinkedHashSet<>(form.all("files"));
        try {
            List<MultipartFile> given = requireNonNullElse(uploads, List.<MultipartFile>of()).stream()
                    .filter(upload -> !requireNonNullElse(upload.getOriginalFilename(), "")
                            .isEmpty())
                    .toList();
            if (given.isEmpty() && files.isEmpty()) {
                throw Refusal.usage(NO_FILE);
            }
            for (MultipartFile upload : given) {
                try (InputStream content = upload.getInputStream()) {
                    String name = workspace.add(String.valueOf(upload.getOriginalFilename()), content);
                    if (workspace.dataFiles().contains(name)) {
                        files.add(name);
                    }
                }
            }
        } catch (Refusal refusal) {
            return form.refused(home(), refusal);
        }
        Object[] parameters =
                files.stream().flatMap(file -> Stream.of("files", file)).toArray();
        return Pages.redirect(files.isEmpty() ? "./" : Pages.link("start", parameters));
    }

    @GetMapping(path = "/page.css", produces = "text/css;charset=UTF-8")
    @ResponseBody
    String styles() {
        return HtmlRenderer.blockStyles() + Resources.text(HomeController.class, "page.css");
    }

    @GetMapping(path = "/page.js", produces = "text/javascript;charset=UTF-8")
    @ResponseBody
    String script() {
        return Resources.text(HomeController.class, "page.js");
    }
}
