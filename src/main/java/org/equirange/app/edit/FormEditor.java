package org.equirange.app.edit;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.FormField;
import org.equirange.study.StudyFile;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;

/**
 * Opens, drafts and saves any form. A request tells what its tab was shown, so only the fields that were changed there are written,
 * and a change from elsewhere is never overwritten unseen.
 */
public final class FormEditor {
    private static final int DIGEST_LENGTH = 10;

    /**
     * A form as it is to be shown.
     *
     * @param seen stands for the study's own values, and comes back with the next request
     * @param overtaken the fields that someone else has changed since the user was shown them
     */
    public record State(Typed typed, String seen, List<FormField> overtaken) {}

    /**
     * What a tab sends.
     *
     * @param texts by the fields' names; a field that is left out is unchanged
     * @param seen the {@link State#seen} of the form that it showed; "" for the study as it is now
     * @param drafted the names of the fields that it had changed before
     */
    public record Submission(Map<String, String> texts, String seen, List<String> drafted, Drafts.Unsaved screen) {}

    private final Workspace workspace;
    private final Drafts drafts;

    public FormEditor(Workspace workspace, Drafts drafts) {
        this.workspace = workspace;
        this.drafts = drafts;
    }

    /** The study's values, with whatever was typed over them earlier. */
    public State open(StudyForm form) {
        Map<String, String> values = values(form);
        Map<String, Drafts.Change> changes = drafts.read(form.file, form.key());
        List<String> caughtUp = changes.keySet().stream()
                .filter(name -> Objects.equals(
                        values.get(name), requireNonNull(changes.get(name)).text()))
                .toList();
        drafts.update(form.file, form.key(), caughtUp, Map.of());
        changes.keySet().removeIf(name -> caughtUp.contains(name) || !values.containsKey(name));
        Map<String, String> seen = digests(values);
        changes.forEach((name, change) -> seen.put(name, change.seen()));
        return state(form, values, seen, changes);
    }

    /** Keeps what was typed, without changing the study. */
    public State draft(StudyForm form, Submission sent) {
        Map<String, String> values = values(form);
        Map<String, String> seen = digests(values);
        if (!sent.seen().isEmpty()) {
            Map<?, ?> given = Json.parseObject(sent.seen());
            seen.replaceAll((name, now) -> given.get(name) instanceof String digest ? digest : "");
        }
        Map<String, Drafts.Change> changes = new LinkedHashMap<>();
        seen.forEach((name, digest) -> {
            String text = sent.texts().get(name);
            if (text != null && !digest(text).equals(digest)) {
                changes.put(name, new Drafts.Change(text, digest));
            }
        });
        drafts.update(form.file, form.key(), sent.drafted(), changes);
        drafts.name(form.file, form.key(), sent.screen());
        return state(form, values, seen, changes);
    }

    /** Saves what {@link #draft} returned, and forgets the draft. */
    public void save(StudyForm form, State state) {
        if (!state.overtaken().isEmpty()) {
            throw Refusal.input("Nothing was saved yet.");
        }
        StudyFile edited = form.completed(state.typed());
        form.validate(edited);
        form.check(edited, state.typed());
        workspace.save(edited, Workspace.version(form.file));
        drafts.update(form.file, form.key(), state.typed().changed(), Map.of());
    }

    public void discard(StudyForm form) {
        drafts.discard(form.file, form.key());
    }

    /** Types a text into a field for the user, such as the name of a file that was just added. */
    public void type(StudyForm form, String name, String text) {
        drafts.update(
                form.file,
                form.key(),
                List.of(),
                Map.of(name, new Drafts.Change(text, digest(values(form).getOrDefault(name, "")))));
    }

    private static State state(
            StudyForm form, Map<String, String> values, Map<String, String> seen, Map<String, Drafts.Change> changes) {
        Map<String, String> now = digests(values);
        Map<String, String> texts = new LinkedHashMap<>(values);
        changes.forEach((name, change) -> texts.put(name, change.text()));
        List<FormField> overtaken = form.fields().stream()
                .filter(field -> !Objects.equals(now.get(field.name()), seen.get(field.name())))
                .filter(field -> !changes.containsKey(field.name())
                        || !Objects.equals(texts.get(field.name()), values.get(field.name())))
                .toList();
        now.values().removeIf(String::isEmpty);
        return new State(new Typed(texts, changes.keySet()), Json.line(now), overtaken);
    }

    private static Map<String, String> values(StudyForm form) {
        Map<String, String> values = new LinkedHashMap<>();
        form.fields().forEach(field -> values.put(field.name(), form.read(field).replace("\r\n", "\n")));
        return values;
    }

    private static Map<String, String> digests(Map<String, String> values) {
        Map<String, String> digests = new LinkedHashMap<>(values);
        digests.replaceAll((name, text) -> digest(text));
        return digests;
    }

    private static String digest(String text) {
        return text.isEmpty() ? "" : Sha256.hex(text).substring(0, DIGEST_LENGTH);
    }
}
