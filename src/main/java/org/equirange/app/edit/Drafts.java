package org.equirange.app.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.StudyFile;
import org.equirange.support.Json;
import org.equirange.support.OpenFiles;
import org.equirange.support.SettingPath;
import org.equirange.support.Sha256;

/** What was typed into forms and is not saved yet. It is kept in files, so that it outlasts a reload and a kill. */
public final class Drafts {
    /** A field's typed text, and the digest of the text that it replaced. */
    public record Change(String text, String seen) {}

    /** A screen that has a draft, as its face names it. */
    public record Unsaved(String title, String address) {}

    private static final String SINGLE_FIELDS = "";
    private static final String SCREENS = "\n";

    private final Workspace workspace;

    public Drafts(Workspace workspace) {
        this.workspace = workspace;
    }

    /** By the fields' names. A damaged draft counts as none, since the study does not depend on it. */
    synchronized Map<String, Change> read(StudyFile study, String form) {
        Map<String, Change> changes = new LinkedHashMap<>();
        try {
            Json.parseObject(Files.readString(file(study, form))).forEach((name, change) -> {
                if (change instanceof Map<?, ?> parts) {
                    changes.put(
                            name.toString(),
                            new Change(String.valueOf(parts.get("text")), String.valueOf(parts.get("seen"))));
                }
            });
        } catch (IOException | RuntimeException none) {
            changes.clear();
        }
        return changes;
    }

    /** Forgets some fields and notes others. What another tab has typed into further fields stays. */
    synchronized void update(StudyFile study, String form, Collection<String> forgotten, Map<String, Change> noted) {
        Map<String, Change> before = read(study, form);
        Map<String, Change> changes = new LinkedHashMap<>(before);
        changes.keySet().removeAll(Set.copyOf(forgotten));
        changes.putAll(noted);
        Path file = file(study, form);
        try {
            if (changes.isEmpty()) {
                Files.deleteIfExists(file);
            } else if (!changes.equals(before)) {
                Path part = file.resolveSibling(file.getFileName() + ".part");
                Files.deleteIfExists(part);
                Files.move(
                        Files.writeString(part, Json.line(changes), StandardOpenOption.CREATE_NEW),
                        file,
                        StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw OpenFiles.unwritable(file, e);
        }
    }

    synchronized void discard(StudyFile study, String form) {
        update(study, form, read(study, form).keySet(), Map.of());
    }

    /** The screens whose changes a run does not have. */
    public List<Unsaved> unsaved(StudyFile study) {
        return read(study, SCREENS).entrySet().stream()
                .filter(form -> !read(study, form.getKey()).isEmpty())
                .map(form -> new Unsaved(form.getValue().text(), form.getValue().seen()))
                .toList();
    }

    void name(StudyFile study, String form, Unsaved screen) {
        update(study, SCREENS, List.of(), Map.of(form, new Change(screen.title(), screen.address())));
    }

    /** What is typed into a field outside any {@link StudyForm}, such as a reviewer's reason. */
    public Optional<Change> kept(StudyFile study, String name) {
        return Optional.ofNullable(read(study, SINGLE_FIELDS).get(name));
    }

    public String keptText(StudyFile study, String name) {
        return kept(study, name).map(Change::text).orElse("");
    }

    /** An empty text forgets the field. */
    public void keep(StudyFile study, String name, Change change) {
        update(study, SINGLE_FIELDS, List.of(name), change.text().isEmpty() ? Map.of() : Map.of(name, change));
    }

    public void forget(StudyFile study, String... names) {
        update(study, SINGLE_FIELDS, List.of(names), Map.of());
    }

    /** After an item has left a list, the drafts of the later ones move up with them. */
    synchronized void shift(StudyFile study, SettingPath list, int removed, int size) {
        for (int i = removed; i < size; i++) {
            discard(study, list.item(i).toString());
            update(
                    study,
                    list.item(i).toString(),
                    List.of(),
                    read(study, list.item(i + 1).toString()));
        }
    }

    private Path file(StudyFile study, String form) {
        return workspace
                .scratch()
                .resolve("draft-"
                        + Sha256.hex(workspace.nameOf(study.path()) + "\n" + form)
                                .substring(0, 24) + ".json");
    }
}
