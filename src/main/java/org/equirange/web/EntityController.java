package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.equirange.app.edit.Drafts;
import org.equirange.app.edit.Entities;
import org.equirange.app.edit.EntityForm;
import org.equirange.app.edit.FormEditor;
import org.equirange.app.edit.TestEntryForm;
import org.equirange.app.edit.Typed;
import org.equirange.app.preview.EntityPreview;
import org.equirange.app.workspace.Workspace;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.read.values.Years;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.StudyFile;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.ModelAndView;

/** The client's companies: their list, and each one's details, files and typed figures. */
@Controller
final class EntityController {
    record Listed(String href, String name, String country, String years, String fault, List<Attached> accounts) {}

    record Attached(int item, String href, String name, String toDo) {}

    record GridRow(String label, List<GridCell> cells) {}

    /** {@code read} is what the entity's accounts give, which a typed figure replaces. */
    record GridCell(Form.Control control, String read) {}

    record Grid(List<String> years, List<GridRow> rows, boolean open) {}

    private final Workspace workspace;
    private final Drafts drafts;
    private final FormEditor editor;
    private final FormScreens screens;

    EntityController(Workspace workspace, Drafts drafts, FormEditor editor, FormScreens screens) {
        this.workspace = workspace;
        this.drafts = drafts;
        this.editor = editor;
        this.screens = screens;
    }

    static String link(String study, String id) {
        return Pages.link("entity", "file", study, "id", id);
    }

    @GetMapping("/entities")
    ModelAndView list(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String study = request.study();
        List<Listed> listed = new Entities(workspace, drafts, study)
                .all().stream()
                        .map(entity -> new Listed(
                                link(study, entity.id()),
                                entity.name(),
                                entity.country(),
                                entity.preview().years(),
                                entity.fault().map(PlainWords::of).orElse(""),
                                files(study, entity)))
                        .toList();
        return Step.ENTITIES
                .page("entities", "Entities", study)
                .addObject("entities", listed)
                .addObject("hasEntities", !listed.isEmpty())
                .addObject("rolled", !request.text("rolled").isEmpty())
                .addObject("add", link(study, ""))
                .addObject("onward", Step.TESTS.link(study))
                .addObject("review", Step.REVIEW.link(study));
    }

    @RequestMapping(
            path = "/entity",
            method = {RequestMethod.GET, RequestMethod.POST})
    ModelAndView entity(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        return screens.respond(request, screen(request.study(), request.text("id"), request.number("upto")));
    }

    @PostMapping("/change-entity")
    ModelAndView change(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String study = request.study();
        String id = request.required("id");
        Entities entities = new Entities(workspace, drafts, study);
        return Pages.act(
                () -> switch (request.required("action")) {
                    case "accounts" ->
                        AccountsController.link(study, id, entities.addAccounts(id, request.uploads("upload")));
                    case "replace-accounts" -> {
                        entities.replaceAccounts(
                                id, request.requiredNumber("item"), request.upload(), request.required("version"));
                        yield AccountsController.link(study, id, request.requiredNumber("item"));
                    }
                    case "remove-accounts" -> {
                        entities.removeAccounts(id, request.requiredNumber("item"), request.required("version"));
                        yield link(study, id);
                    }
                    case "segments" -> Step.FILES.link(study, "item", entities.addSegments(id, request.upload()));
                    case "months" ->
                        entities.setMonths(id, request.upload())
                                .map(name -> testOfMonths(study, id, name))
                                .orElse(link(study, id));
                    case "remove" -> {
                        entities.remove(id);
                        yield Step.ENTITIES.link(study);
                    }
                    default -> throw Parameters.malformed();
                },
                () -> screens.show(screen(study, id, OptionalInt.empty())));
    }

    /** Monthly figures belong to a test, so the first ones open a new test that has them. */
    private String testOfMonths(String study, String id, String months) {
        TestEntryForm.Choice choice = new TestEntryForm.Choice(OptionalInt.empty(), "", id, "", false);
        editor.type(new TestEntryForm(workspace, study, choice, Map.of()), "outlook.file", months);
        return TestController.link("test", study, choice);
    }

    private static List<Attached> files(String study, Entities.Entity entity) {
        return entity.accounts().stream()
                .map(accounts -> new Attached(
                        accounts.item(),
                        AccountsController.link(study, entity.id(), accounts.item()),
                        accounts.name(),
                        accounts.toDo()))
                .toList();
    }

    /** The grid ends with the year after the entity's last or, without figures, with last year. */
    private FormScreens.Screen screen(String study, String id, OptionalInt upTo) {
        Optional<Entities.Entity> entity =
                id.isEmpty() ? Optional.empty() : Optional.of(new Entities(workspace, drafts, study).one(id));
        Optional<Firm> firm = entity.flatMap(known -> known.preview().firm());
        int usual = firm.stream()
                .flatMap(known -> known.years().stream())
                .mapToInt(year -> year.periodEnd().map(LocalDate::getYear).orElse(year.year()) + 1)
                .max()
                .orElse(Year.now(ZoneId.systemDefault()).getValue() - 1);
        int last = Math.max(Years.FIRST + 10, Math.min(Years.LAST, upTo.orElse(usual)));
        return new Screen(workspace, new EntityForm(workspace, study, id, last), study, entity, last);
    }

    private record Screen(
            Workspace workspace, EntityForm form, String study, Optional<Entities.Entity> entity, int last)
            implements FormScreens.Screen {
        private String id() {
            return entity.map(Entities.Entity::id).orElse("");
        }

        @Override
        public String title() {
            return entity.map(Entities.Entity::name).orElse("Add an entity");
        }

        @Override
        public String address() {
            return Pages.link(link(study, id()), "upto", entity.isEmpty() ? "" : last);
        }

        @Override
        public String next(Typed typed) {
            return entity.isEmpty() ? link(study, form.id(typed)) : FormScreens.Screen.super.next(typed);
        }

        @Override
        public Preview preview(StudyFile edited) {
            return entity.isEmpty() ? Preview.NONE : Preview.of(EntityPreview.of(workspace, edited, id()));
        }

        @Override
        public ModelAndView page(Form fields) {
            ModelAndView page = Step.ENTITIES.page("entity", title(), study).addObject("isSaved", entity.isPresent());
            entity.ifPresent(known -> page.addObject("entityId", known.id())
                    .addObject("accounts", files(study, known))
                    .addObject(
                            "segments",
                            known.segments().stream()
                                    .map(entry -> new Attached(
                                            entry.item(),
                                            Step.FILES.link(study, "item", entry.item()),
                                            entry.name(),
                                            ""))
                                    .toList())
                    .addObject("months", String.join(", ", known.months()))
                    .addObject("usual", grid(fields, true))
                    .addObject("further", grid(fields, false))
                    .addObject("earlier", Pages.link(link(study, id()), "upto", last - 4))
                    .addObject("later", Pages.link(link(study, id()), "upto", last + 4))
                    .addObject("back", Step.ENTITIES.link(study)));
            return page;
        }

        private Grid grid(Form fields, boolean usual) {
            Optional<Firm> firm = entity.flatMap(known -> known.preview().firm());
            List<GridRow> rows = new ArrayList<>();
            for (EntityForm.Row row :
                    form.rows().stream().filter(one -> one.isUsual() == usual).toList()) {
                List<GridCell> cells = new ArrayList<>();
                for (String year : form.years()) {
                    OptionalDouble read = firm.map(known -> known.figure(row.field(), form.fiscalYear(year)))
                            .orElse(OptionalDouble.empty());
                    Form.Control control = fields.control(row.cells().get(cells.size()));
                    cells.add(new GridCell(
                            control,
                            read.isPresent() && control.value().isEmpty() ? Figures.amount(read.getAsDouble()) : ""));
                }
                rows.add(new GridRow(Vocabulary.label(row.field()), cells));
            }
            return new Grid(
                    form.years(),
                    rows,
                    rows.stream()
                            .flatMap(row -> row.cells().stream())
                            .anyMatch(cell -> !cell.control().value().isEmpty()));
        }
    }
}
