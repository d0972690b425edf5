package org.equirange.web;

import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.equirange.app.edit.AccountsForm;
import org.equirange.app.edit.Typed;
import org.equirange.app.preview.EntityPreview;
import org.equirange.app.workspace.Workspace;
import org.equirange.panel.Figures;
import org.equirange.study.StudyFile;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.ModelAndView;

/** One file of an entity's accounts, shown whole, with the field of each line. */
@Controller
final class AccountsController {
    /** The first periods are enough to tell a line. */
    private static final int MAX_PERIODS = 4;

    record Sheet(
            String heading, List<AccountsForm.Period> periods, String morePeriods, List<Line> lines, boolean open) {}

    record Line(
            String caption,
            List<String> cells,
            List<Form.Control> controls,
            boolean isHeading,
            boolean isNew,
            String doubt) {}

    private final Workspace workspace;
    private final FormScreens screens;

    AccountsController(Workspace workspace, FormScreens screens) {
        this.workspace = workspace;
        this.screens = screens;
    }

    static String link(String study, String id, int item) {
        return Pages.link("accounts", "file", study, "id", id, "item", item);
    }

    @RequestMapping(
            path = "/accounts",
            method = {RequestMethod.GET, RequestMethod.POST})
    ModelAndView accounts(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String id = request.required("id");
        int item = request.requiredNumber("item");
        boolean confirming = request.isPost() && request.text("action").equals("confirm");
        return screens.respond(
                request,
                new Screen(
                        workspace,
                        new AccountsForm(workspace, request.study(), id, item, confirming),
                        request.study(),
                        id,
                        item,
                        confirming));
    }

    /** A cell of digits alone is easier to check with separators. Any other is shown as it is written. */
    private static String grouped(String cell) {
        return cell.matches("-?[1-9]\\d{3,14}") ? Figures.amount(Double.parseDouble(cell)) : cell;
    }

    private record Screen(Workspace workspace, AccountsForm form, String study, String id, int item, boolean confirming)
            implements FormScreens.Screen {
        @Override
        public String title() {
            return form.name();
        }

        @Override
        public String address() {
            return link(study, id, item);
        }

        @Override
        public String next(Typed typed) {
            return confirming ? Step.ENTITIES.link(study) : FormScreens.Screen.super.next(typed);
        }

        @Override
        public Preview preview(StudyFile edited) {
            return Preview.of(EntityPreview.of(workspace, edited, id));
        }

        @Override
        public ModelAndView page(Form fields) {
            return Step.ENTITIES
                    .page("accounts", title(), study)
                    .addObject("entity", form.entity())
                    .addObject("entityId", id)
                    .addObject("item", item)
                    .addObject("version", Workspace.version(form.file()))
                    .addObject("back", EntityController.link(study, id))
                    .addObject("toDo", form.toDo())
                    .addObject(
                            "gone",
                            form.gone().stream()
                                    .map(caption -> "“" + caption + "”")
                                    .collect(joining(", ")))
                    .addObject(
                            "sheets",
                            form.sheets().stream()
                                    .map(sheet -> sheet(sheet, fields))
                                    .toList());
        }

        private static Sheet sheet(AccountsForm.Sheet sheet, Form fields) {
            List<Line> lines = sheet.lines().stream()
                    .map(line -> new Line(
                            line.caption(),
                            line.cells().stream()
                                    .limit(MAX_PERIODS)
                                    .map(AccountsController::grouped)
                                    .toList(),
                            line.choices().stream().map(fields::control).toList(),
                            line.choices().isEmpty(),
                            line.isNew(),
                            line.doubt()))
                    .toList();
            String more = sheet.periods().stream()
                    .skip(MAX_PERIODS)
                    .map(period -> period.heading() + " (" + period.taken() + ")")
                    .collect(joining("; "));
            return new Sheet(
                    sheet.title(), sheet.periods().stream().limit(MAX_PERIODS).toList(), more, lines, sheet.isMain());
        }
    }
}
