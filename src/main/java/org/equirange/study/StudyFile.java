package org.equirange.study;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** A study file's text, saved or not, for whoever edits it. */
public record StudyFile(Path path, String text) {
    public static StudyFile read(Path path) {
        return new StudyFile(path, Setting.yaml(path));
    }

    /** Reads the files of rules, decisions and text that it names. */
    public Study study() {
        return Study.ofFile(root(), path);
    }

    /** A file's path as this study names it. */
    public String nameOf(Path file) {
        return requireNonNull(path.toAbsolutePath().getParent())
                .relativize(file)
                .toString()
                .replace(File.separatorChar, '/');
    }

    /** Every single value as it is written, found without opening any other file. */
    public List<Value> values() {
        return values(new Value(SettingPath.ROOT, root())).toList();
    }

    /** The file in which a test's new decisions belong: the last that its search names, since that one wins. */
    public Optional<Path> decisionsFile(int test) {
        Value root = new Value(SettingPath.ROOT, root());
        Optional<Value> own =
                member(root, "tests").flatMap(tests -> member(tests.items().get(test), "comparables"));
        Optional<Value> named = own.flatMap(search -> search.isSection() ? member(search, "search") : own)
                .flatMap(name -> member(root, "searches").flatMap(all -> member(all, name.text())));
        return own.flatMap(search -> member(search, "decisions"))
                .or(() -> named.flatMap(search -> member(search, "decisions")))
                .map(decisions -> {
                    if (decisions.isSection()) {
                        throw decisions
                                .refuse(
                                        Refusal.Code.INLINE_DECISIONS,
                                        "the decisions are written in the study file itself.")
                                .withRemedy(
                                        "To review here, move them to a CSV file with the columns firm_id, decision and reason, and name that file under decisions.");
                    }
                    List<Path> files = Inputs.Named.of(Optional.of(decisions)).files();
                    return files.isEmpty() ? null : files.get(files.size() - 1);
                });
    }

    /** This text with a decisions file added to a test that has none. */
    public StudyFile withDecisions(int test, String fileName) {
        return new StudyEditor(this)
                .set(SettingPath.of("tests").item(test).key("comparables").key("decisions"), fileName)
                .file();
    }

    private Setting root() {
        return Setting.ofText(text, path);
    }

    private static Optional<Value> member(Value section, String key) {
        return section.isSection() ? section.section().find(key) : Optional.empty();
    }

    private static Stream<Value> values(Value value) {
        if (value.setting() instanceof Setting.Keys keys) {
            return keys.keys().entrySet().stream()
                    .flatMap(member -> values(new Value(value.path().key(member.getKey()), member.getValue())));
        }
        return value.setting() instanceof Setting.Items
                ? value.items().stream().flatMap(StudyFile::values)
                : Stream.of(value);
    }
}
