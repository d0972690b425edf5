package org.equirange.web;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.app.edit.Drafts;
import org.equirange.app.edit.FormEditor;
import org.equirange.app.edit.StudyForm;
import org.equirange.app.edit.Typed;
import org.equirange.app.preview.PanelCodes;
import org.equirange.app.workspace.Upload;
import org.equirange.app.workspace.Workspace;
import org.equirange.panel.Attribute;
import org.equirange.study.FormField;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.springframework.web.servlet.ModelAndView;

/**
 * The life of every form of a study. Each keystroke is sent as a draft, and answered with the parts of the screen that follow it.
 * Only saving changes the study.
 */
final class FormScreens {
    /** What a screen adds to the common form. */
    interface Screen {
        StudyForm form();

        String address();

        String title();

        /** The whole page, with anything that it draws itself. */
        ModelAndView page(Form form);

        /** What the study gives with the typed changes. It may be refused. */
        default Preview preview(StudyFile edited) {
            return Preview.NONE;
        }

        /** Where to go after saving. */
        default String next(Typed typed) {
            return Pages.link(address(), "saved", true);
        }

        default List<PanelCodes.Code> codes(Attribute attribute) {
            return List.of();
        }
    }

    private final Workspace workspace;
    private final FormEditor editor;

    FormScreens(Workspace workspace, FormEditor editor) {
        this.workspace = workspace;
        this.editor = editor;
    }

    ModelAndView respond(Parameters request, Screen screen) {
        StudyForm form = screen.form();
        if (!request.isPost()) {
            return show(screen).addObject("justSaved", !request.text("saved").isEmpty());
        }
        switch (request.text("action")) {
            case "discard" -> editor.discard(form);
            case "attach" -> {
                return Pages.act(() -> attach(request, screen), () -> show(screen));
            }
            case "draft" -> {
                return follow(screen, editor.draft(form, submission(request, screen)), request.text("marked"));
            }
            default -> {
                return save(screen, editor.draft(form, submission(request, screen)));
            }
        }
        return Pages.redirect(screen.address());
    }

    /** The study's values, with any draft over them. */
    ModelAndView show(Screen screen) {
        return whole(screen, editor.open(screen.form()), Optional.empty());
    }

    /** The study with a screen's draft. */
    StudyFile drafted(StudyForm form) {
        return form.edited(editor.open(form).typed());
    }

    private String attach(Parameters request, Screen screen) {
        editor.type(
                screen.form(),
                request.required("field"),
                Upload.saveFor(workspace, screen.form().file(), List.of(request.upload()))
                        .get(0));
        return screen.address();
    }

    private static FormEditor.Submission submission(Parameters request, Screen screen) {
        return new FormEditor.Submission(
                request.fields(),
                request.text("seen"),
                request.text("drafted").lines().toList(),
                new Drafts.Unsaved(screen.title(), screen.address()));
    }

    private ModelAndView save(Screen screen, FormEditor.State state) {
        try {
            editor.save(screen.form(), state);
            return Pages.redirect(screen.next(state.typed()));
        } catch (Refusal refusal) {
            return Pages.refused(whole(screen, state, Optional.of(refusal)), refusal)
                    .addObject("error", "");
        }
    }

    private ModelAndView whole(Screen screen, FormEditor.State state, Optional<Refusal> refusal) {
        Form form = new Form(screen.form().fields(), state.typed().texts(), screen::codes);
        refusal.ifPresent(known -> form.reject(known, screen.form().fieldOf(known)));
        Map<String, Object> live = live(screen, state, form, refusal.isPresent());
        return screen.page(form)
                .addAllObjects(live)
                .addObject("sections", form.sections())
                .addObject("address", screen.address())
                .addObject("seen", state.seen())
                .addObject(
                        "attachments",
                        screen.form().fields().stream()
                                .filter(field -> field.kind() == FormField.Kind.FILE)
                                .map(form::control)
                                .toList());
    }

    /** The parts that follow the typing, with the note of the field that was marked before and of the one that is now. */
    private ModelAndView follow(Screen screen, FormEditor.State state, String marked) {
        Form form = new Form(screen.form().fields(), state.typed().texts());
        ModelAndView parts = new ModelAndView("live", live(screen, state, form, true));
        Optional<FormField> faulty = form.faulty();
        return parts.addObject("oob", true)
                .addObject(
                        "remarked",
                        screen.form().fields().stream()
                                .filter(field -> field.name().equals(marked) || faulty.equals(Optional.of(field)))
                                .map(form::control)
                                .toList());
    }

    /** A new form is not scolded for what is not filled in yet. */
    private Map<String, Object> live(Screen screen, FormEditor.State state, Form form, boolean wasUsed) {
        Preview preview = Preview.NONE;
        try {
            StudyFile edited = screen.form().edited(state.typed());
            screen.form().validate(edited);
            preview = screen.preview(edited);
        } catch (Refusal refusal) {
            Optional<FormField> field = screen.form().fieldOf(refusal);
            if (wasUsed
                    || field.isEmpty()
                    || !state.typed().changed().isEmpty()
                    || refusal.code() != Refusal.Code.MISSING_SETTING) {
                form.reject(refusal, field);
            } else {
                preview = Preview.saying("The result appears once the fields that it needs are filled in.");
            }
        }
        String overtaken = state.overtaken().stream()
                .map(field -> "“" + field.label() + "”")
                .distinct()
                .limit(10)
                .collect(joining(", "));
        return Map.of(
                "preview", preview,
                "fault", form.error(),
                "marked", form.faulty().map(FormField::name).orElse(""),
                "drafted", String.join("\n", state.typed().changed()),
                "overtaken", overtaken);
    }
}
