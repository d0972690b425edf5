package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.equirange.app.edit.Drafts;
import org.equirange.app.edit.ExportFiles;
import org.equirange.app.edit.FilesForm;
import org.equirange.app.inspect.PanelOverview;
import org.equirange.app.preview.Previews;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.Content;
import org.equirange.document.HtmlRenderer;
import org.equirange.panel.Figures;
import org.equirange.study.StudyFile;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.ModelAndView;

/** The study's exports: which they are, and how they are read. */
@Controller
final class FilesController {
    record Listed(int item, String name, String firm, String href) {}

    record Column(Form.Control control, String header, String unit, String note) {}

    private final Workspace workspace;
    private final Drafts drafts;
    private final Previews previews;
    private final FormScreens screens;

    FilesController(Workspace workspace, Drafts drafts, Previews previews, FormScreens screens) {
        this.workspace = workspace;
        this.drafts = drafts;
        this.previews = previews;
        this.screens = screens;
    }

    @RequestMapping(
            path = "/files",
            method = {RequestMethod.GET, RequestMethod.POST})
    ModelAndView files(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        return screens.respond(request, screen(request.study(), request.number("item")));
    }

    @PostMapping("/change-files")
    ModelAndView change(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String study = request.study();
        ExportFiles files = new ExportFiles(workspace, drafts, study);
        return Pages.act(
                () -> {
                    switch (request.required("action")) {
                        case "add" -> files.add(request.uploads("upload"));
                        case "replace" ->
                            files.replace(
                                    request.requiredNumber("item"), request.upload(), request.required("version"));
                        case "remove" -> files.remove(request.numbers("item"), request.required("version"));
                        case "rates" -> files.setRates(List.of(request.upload()));
                        case "no-rates" -> files.setRates(List.of());
                        default -> throw Parameters.malformed();
                    }
                    return Step.FILES.link(study);
                },
                () -> screens.show(screen(study, OptionalInt.empty())));
    }

    private FormScreens.Screen screen(String study, OptionalInt item) {
        return new Screen(new FilesForm(workspace, previews, study, item), study, item);
    }

    private record Screen(FilesForm form, String study, OptionalInt item) implements FormScreens.Screen {
        @Override
        public String title() {
            return item.isPresent() ? form.name() : "Files";
        }

        @Override
        public String address() {
            return item.isPresent() ? Step.FILES.link(study, "item", item.getAsInt()) : Step.FILES.link(study);
        }

        @Override
        public Preview preview(StudyFile edited) {
            Content read = new Content();
            form.overview().ifPresent(overview -> read.lead(overview.summary()));
            form.sources().stream()
                    .limit(item.isPresent() ? Long.MAX_VALUE : 5)
                    .forEach(source -> read.aside(source.name() + ": " + PlainWords.of(source.layout())));
            List<Preview.Note> notes = new ArrayList<>();
            form.fault()
                    .ifPresent(fault ->
                            notes.add(new Preview.Note("fault", "The files cannot be used yet", PlainWords.of(fault))));
            form.overview().ifPresent(overview -> notes.addAll(Preview.Note.of(overview.notices())));
            return new Preview(List.of(), HtmlRenderer.fragment(read, ""), notes);
        }

        @Override
        public ModelAndView page(Form fields) {
            List<Listed> listed = ExportFiles.list(form.file()).stream()
                    .map(entry -> new Listed(
                            entry.item(), entry.name(), entry.firm(), Step.FILES.link(study, "item", entry.item())))
                    .toList();
            Map<Boolean, List<Column>> columns = form.columns().stream()
                    .collect(Collectors.partitioningBy(
                            column -> column.read().isPresent()
                                    && fields.control(column.choice()).value().isEmpty(),
                            Collectors.mapping(column -> column(column, fields), Collectors.toList())));
            List<Column> unread = columns.getOrDefault(false, List.of());
            List<Column> read = columns.getOrDefault(true, List.of());
            return Step.FILES
                    .page("files", title(), study)
                    .addObject("all", item.isEmpty())
                    .addObject("item", item.orElse(0))
                    .addObject("version", Workspace.version(form.file()))
                    .addObject("listed", listed)
                    .addObject("hasFiles", !listed.isEmpty())
                    .addObject("rates", String.join(", ", ExportFiles.rates(form.file())))
                    .addObject("unread", unread)
                    .addObject("hasUnread", !unread.isEmpty())
                    .addObject("read", read)
                    .addObject("readCount", read.isEmpty() ? "" : Figures.count(read.size(), "column"))
                    .addObject("unlisted", form.unlisted() == 0 ? "" : Figures.count(form.unlisted(), "more column"))
                    .addObject("back", Step.FILES.link(study))
                    .addObject("onward", Step.ENTITIES.link(study));
        }

        private static Column column(FilesForm.Column column, Form fields) {
            Optional<PanelOverview.Column> read = column.read();
            return new Column(
                    fields.control(column.choice()),
                    read.map(PanelOverview.Column::header)
                            .orElse(column.choice().label()),
                    read.map(PanelOverview.Column::unit).orElse(""),
                    PlainWords.of(read.map(PanelOverview.Column::note).orElse(""))
                            .replace("see ASSUMED below", "see the warnings"));
        }
    }
}
