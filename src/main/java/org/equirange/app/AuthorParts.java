package org.equirange.app;

import static java.util.Objects.requireNonNull;
import static org.equirange.report.model.Sentences.phrase;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Function;
import org.equirange.document.Strings;
import org.equirange.panel.Figures;
import org.equirange.report.model.Sentences;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Need;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.Value;
import org.equirange.support.DurableFiles;
import org.equirange.support.FileNames;
import org.equirange.support.OpenFiles;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/**
 * The parts of the local file that the author writes, for one entity or shared by all. Each text is kept in a Markdown
 * file of its own under {@code texts}, which the study file names.
 *
 * @param entity empty for the shared parts
 */
public record AuthorParts(StudyFile file, Optional<String> entity) {
    private static final String FOLDER = "texts";
    private static final String TRANSACTIONS = "transactions";
    private static final String TITLE = "title";
    private static final int MAX_LENGTH = 500_000;

    /**
     * One part.
     *
     * @param key names it among those of its entity, such as "business" or "transactions.0.amounts"
     * @param setting where the study file has it, as {@link OpenPoint#setting()} gives it for a part that is missing
     * @param hint what belongs there, as a sentence
     * @param isLine whether it is one line of plain text, and not Markdown
     * @param transaction the transaction that it belongs to, from 0
     * @param text "" if it is not written
     * @param shared the shared text, which applies while an entity has none of its own
     */
    public record Part(
            String key,
            SettingPath setting,
            String title,
            String hint,
            Documentation.Need need,
            boolean isLine,
            OptionalInt transaction,
            String text,
            String shared) {}

    /** In the order of the document. The last transaction is an empty one, which writing to begins. */
    public List<Part> parts() {
        Documentation all = file.study().documentation().orElse(Documentation.NONE);
        Documentation.Entity own = entity.map(all::own).orElse(all.common());
        List<Part> parts = new ArrayList<>();
        if (entity.isEmpty()) {
            parts.add(line("client", Need.NEVER, all.client()));
            parts.add(line("author", Need.ALWAYS, all.author()));
            parts.add(line("database", Need.SOMETIMES, all.database()));
            parts.add(line("release", Need.SOMETIMES, all.release()));
            parts.add(line("currency", Need.SOMETIMES, all.currency()));
        }
        for (Documentation.Part part : Documentation.Part.values()) {
            if (part == Documentation.Part.AGREEMENTS) {
                boolean needed =
                        entity.map(all::transactions).orElse(own.transactions()).isEmpty();
                List<Documentation.Transaction> listed = new ArrayList<>(own.transactions());
                listed.add(new Documentation.Transaction("", "", "", ""));
                for (int i = 0; i < listed.size(); i++) {
                    parts.addAll(
                            transaction(i, listed.get(i), needed || i < listed.size() - 1 ? Need.ALWAYS : Need.NEVER));
                }
            }
            String shared = entity.isPresent() ? all.common().texts().getOrDefault(part, "") : "";
            parts.add(part(
                    part.key(),
                    part.need(),
                    false,
                    OptionalInt.empty(),
                    own.texts().getOrDefault(part, ""),
                    shared));
        }
        return parts;
    }

    /**
     * Writes a part, or with a blank text takes it out of the study. It saves the part's own file at once, and returns
     * the study file for the caller to save. No file is deleted, and none that another setting names is changed.
     *
     * @param before the text that the author began with. If the part is now another, nothing is written.
     */
    public StudyFile write(String key, String before, String text) {
        List<Part> parts = parts();
        Part part = parts.stream()
                .filter(one -> one.key().equals(key))
                .findAny()
                .orElseThrow(() -> Refusal.usage(
                        "The local file no longer has this part. Copy your text, and open the texts again."));
        String words = plain(text);
        if (words.equals(plain(part.text()))) {
            return file;
        } else if (!plain(before).equals(plain(part.text()))) {
            throw refuse(
                    part,
                    "this text was changed elsewhere after you opened it.",
                    "Copy yours, and open the texts again.");
        } else if (words.length() > MAX_LENGTH) {
            throw refuse(
                    part, "this text has more than " + Figures.count(MAX_LENGTH, "character") + ".", "Shorten it.");
        }
        StudyEditor editor = new StudyEditor(file);
        boolean isTitle = part.setting().last().name().equals(TITLE);
        if (words.isEmpty() && isTitle) {
            throw refuse(part, "a transaction needs a name.", "Give it one, or remove the transaction.");
        } else if (words.isEmpty()) {
            return editor.clear(part.setting()).file();
        }
        if (part.transaction().isPresent()
                && written(part.setting().parent().key(TITLE)).isEmpty()) {
            editor.append(owner().key(TRANSACTIONS), Map.of(TITLE, phrase("transactions.unnamed")));
        }
        return editor.set(part.setting(), part.isLine() ? words.replaceAll("\\s+", " ") : save(part, words))
                .file();
    }

    /** The study file without one of the transactions. The files of its texts stay. */
    public StudyFile withoutTransaction(int index) {
        return new StudyEditor(file)
                .remove(owner().key(TRANSACTIONS).item(index))
                .file();
    }

    private List<Part> transaction(int index, Documentation.Transaction texts, Need need) {
        OptionalInt at = OptionalInt.of(index);
        return List.of(
                part(TITLE, need, true, at, texts.title(), ""),
                part("description", need, false, at, texts.description(), ""),
                part("amounts", need, false, at, texts.amounts(), ""),
                part("functions", need, false, at, texts.functions(), ""));
    }

    private Part line(String name, Need need, String text) {
        return part(name, need, true, OptionalInt.empty(), text, "");
    }

    private Part part(String name, Need need, boolean isLine, OptionalInt transaction, String text, String shared) {
        SettingPath own = transaction.isPresent()
                ? SettingPath.of(TRANSACTIONS).item(transaction.getAsInt()).key(name)
                : SettingPath.of(name);
        List<String> words = Sentences.items("part." + name);
        String hint = Strings.capital(words.get(1)) + ".";
        return new Part(
                own.toString(), owner().resolve(own), words.get(0), hint, need, isLine, transaction, text, shared);
    }

    private SettingPath owner() {
        return entity.map(Documentation::pathOf).orElse(Documentation.PATH);
    }

    private Optional<String> written(SettingPath setting) {
        return file.values().stream()
                .filter(value -> value.path().equals(setting))
                .map(Value::text)
                .findAny();
    }

    /** Returns the file's name as the study gives it. */
    private String save(Part part, String words) {
        Path base = requireNonNull(file.path().toAbsolutePath().getParent());
        String name = written(part.setting())
                .filter(old -> Documentation.namesFile(old) && isNamedOnce(base, old))
                .map(String::strip)
                .orElseGet(() -> freeName(base, part));
        Path target = base.resolve(name);
        try {
            Path existing = target;
            while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
                existing = requireNonNull(existing.getParent());
            }
            if (!existing.toRealPath().startsWith(base.toRealPath())) {
                throw refuse(part, "its file " + name + " is outside the study's folder.", "Edit it there.");
            }
            Path folder = Files.createDirectories(requireNonNull(target.getParent()));
            DurableFiles.replace(
                    Files.writeString(folder.resolve("." + UUID.randomUUID() + ".part"), words + "\n"), target);
            return name;
        } catch (IOException e) {
            throw OpenFiles.unwritable(target, e);
        }
    }

    private boolean isNamedOnce(Path base, String name) {
        Function<String, Path> path = text -> base.resolve(text.strip()).normalize();
        return file.values().stream()
                        .filter(value -> value.path().startsWith(Documentation.PATH)
                                && !value.path().startsWith(Documentation.SETTLED))
                        .filter(value -> Documentation.namesFile(value.text())
                                && path.apply(value.text()).equals(path.apply(name)))
                        .count()
                == 1;
    }

    private String freeName(Path base, Part part) {
        String stem = FOLDER + "/" + entity.map(id -> FileNames.safe(id) + "/").orElse("")
                + (part.transaction().isPresent()
                        ? "transaction-" + (part.transaction().getAsInt() + 1) + "-"
                        : "")
                + part.setting().last().name().replace('_', '-');
        String name = stem + ".md";
        for (int number = 2; Files.exists(base.resolve(name), LinkOption.NOFOLLOW_LINKS); number++) {
            name = stem + "-" + number + ".md";
        }
        return name;
    }

    /** A browser sends line ends as CR LF. */
    private static String plain(String text) {
        return text.replace("\r\n", "\n").strip();
    }

    private static Refusal refuse(Part part, String reason, String remedy) {
        return Refusal.usage(Refusal.Code.INVALID_SETTING, reason)
                .about(part.setting())
                .withRemedy(remedy);
    }
}
