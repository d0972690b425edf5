package org.equirange.app.edit;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.equirange.app.AuthorParts;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.Strings;
import org.equirange.study.Documentation;
import org.equirange.study.FormField;
import org.equirange.study.FormField.Group;
import org.equirange.study.FormField.Layout;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.Value;
import org.equirange.support.SettingPath;

/** The parts of the local file that the author writes, shared or for one entity. */
public final class TextForm extends StudyForm {
    private static final Group COVER = new Group("The cover and the sources", "", Layout.OPEN);
    private static final Group ENTITY = new Group("The entity", "", Layout.OPEN);
    private static final Group ANALYSIS = new Group("Agreements and the analysis", "", Layout.OPEN);

    private final Optional<String> entity;
    private final Map<FormField, AuthorParts.Part> parts = new LinkedHashMap<>();

    /** Takes an entity's identifier, or none for the texts that all share. */
    public TextForm(Workspace workspace, String studyFile, Optional<String> entity) {
        super(workspace, studyFile);
        this.entity = entity;
        workspace.study(file);
        List<AuthorParts.Part> all = new AuthorParts(file, entity).parts();
        long transactions = all.stream()
                .flatMapToInt(part -> part.transaction().stream())
                .distinct()
                .count();
        Group group = ENTITY;
        for (AuthorParts.Part part : all) {
            int number = part.transaction().orElse(-1) + 1;
            if (number > 0) {
                boolean isSpare = number == transactions;
                group = isSpare && part.need() == Documentation.Need.NEVER
                        ? new Group(
                                number == 1
                                        ? "Transactions of its own, in place of the shared ones"
                                        : "A further transaction",
                                "",
                                Layout.FOLDED)
                        : new Group(
                                "Transaction " + number,
                                isSpare ? "" : "To remove it, empty all its fields.",
                                Layout.OPEN);
            } else if (!group.equals(ENTITY)) {
                group = ANALYSIS;
            }
            String hint = hint(part);
            FormField field = FormField.of(
                            number == 0 && part.isLine() ? COVER : group,
                            SettingPath.ROOT,
                            part.key(),
                            part.title(),
                            hint)
                    .at(part.setting());
            parts.put(part.isLine() ? field : field.as(FormField.Kind.PROSE), part);
        }
    }

    /** The name of each entity that can have texts of its own, by its identifier. */
    public Map<String, String> entities() {
        Map<String, String> names = new LinkedHashMap<>();
        saved.keys(Entities.ALL).forEach(id -> names.put(Value.firmIdOf(id), Entities.name(saved, id)));
        workspace.study(file).tests().stream()
                .flatMap(test -> test.firms().stream())
                .map(party -> party.replaceFirst("/.*", ""))
                .forEach(id -> names.putIfAbsent(id, id));
        entity.ifPresent(id -> names.putIfAbsent(id, id));
        return names;
    }

    @Override
    String key() {
        return entity.map(Documentation::pathOf).orElse(Documentation.PATH).toString();
    }

    @Override
    public List<FormField> fields() {
        return List.copyOf(parts.keySet());
    }

    @Override
    String read(FormField field) {
        return requireNonNull(parts.get(field)).text().strip();
    }

    /** Only checks, since writing a part saves its file. */
    @Override
    void write(Typed typed, StudyEditor study) {
        parts.forEach((field, part) -> {
            if (part.transaction().isPresent()
                    && part.isLine()
                    && !part.text().isEmpty()
                    && typed.of(field).isEmpty()
                    && !isEmptied(part, typed)) {
                throw complaint(field, "give the transaction a name.");
            }
        });
    }

    @Override
    StudyFile completed(Typed typed) {
        StudyFile study = edited(typed);
        SortedSet<Integer> removed = new TreeSet<>(Comparator.reverseOrder());
        for (Map.Entry<FormField, AuthorParts.Part> entry : parts.entrySet()) {
            AuthorParts.Part part = entry.getValue();
            if (typed.isChanged(entry.getKey()) && isEmptied(part, typed)) {
                removed.add(part.transaction().orElseThrow());
            } else if (typed.isChanged(entry.getKey())) {
                study = new AuthorParts(study, entity).write(part.key(), part.text(), typed.of(entry.getKey()));
            }
        }
        for (int transaction : removed) {
            study = new AuthorParts(study, entity).withoutTransaction(transaction);
        }
        return study;
    }

    private static String hint(AuthorParts.Part part) {
        if (!part.shared().isEmpty()) {
            return "Blank for the shared text: “" + Strings.clip(part.shared(), 160) + "”";
        }
        String words = part.hint().equals(part.title() + ".") ? "" : part.hint();
        return (words
                        + (part.need() == Documentation.Need.SOMETIMES
                                ? " It is needed if the results list it as open."
                                : ""))
                .strip();
    }

    /** Whether a part is of a transaction all of whose fields are blank. */
    private boolean isEmptied(AuthorParts.Part part, Typed typed) {
        return part.transaction().isPresent()
                && parts.entrySet().stream()
                        .filter(other -> other.getValue().transaction().equals(part.transaction()))
                        .allMatch(other -> typed.of(other.getKey()).isEmpty());
    }
}
