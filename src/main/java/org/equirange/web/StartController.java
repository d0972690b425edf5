package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.equirange.app.inspect.PanelOverview;
import org.equirange.app.inspect.Roles;
import org.equirange.app.workspace.StartStudy;
import org.equirange.document.HtmlRenderer;
import org.equirange.study.FormField;
import org.equirange.support.Refusal;
import org.equirange.web.Pages.Choice;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;

/** The single screen on which one benchmark is set up. The form holds all of its state. */
@Controller
final class StartController {
    private static final String NO_INDICATOR =
            "These files give no profit level indicator. Assign the columns of revenue and operating profit, or export them.";
    private static final String NO_PREVIEW =
            "The panel is too large for a preview. You will see the funnel after the first run.";

    private final StartStudy start;

    StartController(StartStudy start) {
        this.start = start;
    }

    @GetMapping("/start")
    ModelAndView show(HttpServletRequest request) {
        return screen(new Parameters(request), false);
    }

    @PostMapping("/start")
    ModelAndView save(HttpServletRequest request) {
        return screen(new Parameters(request), true);
    }

    private ModelAndView screen(Parameters request, boolean saving) {
        List<String> files = request.all("files");
        if (files.isEmpty()) {
            throw Refusal.usage(HomeController.NO_FILE);
        }
        Map<String, String> columns = columns(request);
        String method = request.text("method");
        List<Choice> assigned = new ArrayList<>();
        columns.forEach((field, header) ->
                assigned.add(new Choice(field + "=" + header, "Read “" + header + "” as " + Roles.label(field), true)));
        ModelAndView page = Pages.page("start", "Start a study")
                .addObject("files", files)
                .addObject("method", method)
                .addObject("assigned", assigned)
                .addObject("fields", Pages.choices(Roles.labels(), ""))
                .addObject("headers", List.of())
                .addObject("export", false)
                .addObject("preview", false);
        StartStudy.Export export;
        try {
            export = start.read(files, columns);
        } catch (Refusal unreadable) {
            return Pages.refused(page.addObject("mending", true), unreadable);
        }
        Form form = new Form(StartStudy.fields(export, method), request.fields());
        StartStudy.Choices choices = new StartStudy.Choices(export, method, form.values());
        try {
            if (saving) {
                return Pages.redirect(Step.RESULTS.link(start.save(choices)));
            }
        } catch (Refusal refusal) {
            form.reject(refusal);
            page.setStatus(HttpStatus.BAD_REQUEST);
        }
        try {
            start.preview(choices).ifPresent(test -> page.addObject("preview", Preview.of(test, false, step -> "")));
        } catch (Refusal faulty) {
            form.reject(faulty);
        }
        PanelOverview overview = export.draft().overview();
        String error = overview.objection()
                .map(PlainWords::of)
                .orElse(overview.indicators().isEmpty() ? NO_INDICATOR : "");
        List<String> headers =
                overview.headers().stream().limit(StartStudy.MAX_CHOICES).toList();
        List<Form.Control> screens = form.controls(FormField.Group.SCREENS);
        return page.addObject("export", overview)
                .addObject("notes", Preview.Note.of(overview.notices()))
                .addObject("hasStatements", !overview.statements().isEmpty())
                .addObject("statementLines", HtmlRenderer.fragment(overview.statements(), ""))
                .addObject("error", error)
                .addObject("mending", !columns.isEmpty() || !error.isEmpty())
                .addObject("headers", headers)
                .addObject(
                        "waiting", export.firms().isEmpty() ? NO_PREVIEW : "Choose the tested party to see the search.")
                .addObject("fault", form.error())
                .addObject("test", form.controls(FormField.Group.TEST))
                .addObject("screens", screens)
                .addObject("hasScreens", !screens.isEmpty())
                .addObject("about", form.controls(FormField.Group.DOCUMENT));
    }

    /** The header of each field that was assigned earlier, or just now. */
    private static Map<String, String> columns(Parameters form) {
        Map<String, String> columns = new TreeMap<>();
        form.all("column").stream()
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> columns.put(pair[0], pair[1]));
        String header = form.text("header").strip();
        if (!header.isEmpty() && !form.text("field").isBlank()) {
            columns.values().remove(header);
            columns.put(form.text("field").strip(), header);
        }
        return columns;
    }
}
