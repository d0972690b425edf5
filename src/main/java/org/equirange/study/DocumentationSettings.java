package org.equirange.study;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the {@code documentation} section. Files are read at once, so that the run stores their text. */
final class DocumentationSettings {
    static final Pattern FILE_NAME = Pattern.compile("(?i)[^\\n]{1,300}\\.(md|markdown|txt)");
    private static final Pattern OTHER_FILE_NAME = Pattern.compile("(?i)\\S+\\.(docx?|pdf|rtf|odt)");

    private final Consumer<Path> filesRead;

    private DocumentationSettings(Consumer<Path> filesRead) {
        this.filesRead = filesRead;
    }

    static Optional<Documentation> read(Section study, Consumer<Path> filesRead) {
        return study.find(Documentation.KEY)
                .map(value -> value.section().readAll(new DocumentationSettings(filesRead)::documentation));
    }

    private Documentation documentation(Section section) {
        return new Documentation(
                line(section, "client"),
                line(section, "author"),
                line(section, "database"),
                line(section, "release"),
                line(section, "currency"),
                entity(section),
                section.find("entities")
                        .map(all -> all.section().byFirm(one -> one.section().readAll(this::entity)))
                        .orElse(Map.of()),
                section.find("settled")
                        .map(all -> all.section().each(DocumentationSettings::reason))
                        .orElse(Map.of()),
                section.find("wording").map(this::wording).orElse(Map.of()));
    }

    /** The key {@code point} only reminds a reader of the study file what was settled. */
    private static String reason(Value settled) {
        Value reason = !settled.isSection()
                ? settled
                : settled.section().readAll(section -> {
                    section.text("point");
                    return section.require("reason", "Say why the result can be relied on all the same.");
                });
        if (reason.text().isBlank()) {
            throw reason.refuse("the reason is empty. Say why the result can be relied on all the same.");
        }
        return reason.text().strip();
    }

    private Map<String, String> wording(Value name) {
        Properties lines = new Properties();
        try {
            lines.load(new StringReader(contentOf(name)));
        } catch (IOException | IllegalArgumentException e) {
            throw name.refuse(name.text() + " has a backslash that is no valid escape. Write a backslash as two.");
        }
        Map<String, String> wording = new TreeMap<>();
        for (String line : lines.stringPropertyNames()) {
            // A line that was copied from the standard wording has the names of its facts in brackets.
            String key = line.replaceFirst("\\(.*", "");
            if (wording.put(key, lines.getProperty(line).strip()) != null) {
                throw name.refuse(name.text() + " has " + key + " twice. Keep one.");
            }
        }
        return wording;
    }

    private Documentation.Entity entity(Section section) {
        Map<Documentation.Part, String> texts = new EnumMap<>(Documentation.Part.class);
        for (Documentation.Part part : Documentation.Part.values()) {
            texts.put(part, text(section, part.key()));
        }
        texts.values().removeIf(String::isEmpty);
        return new Documentation.Entity(
                texts,
                section.items("transactions").stream()
                        .map(item -> item.section().readAll(this::transaction))
                        .toList());
    }

    private Documentation.Transaction transaction(Section section) {
        section.checkKeys(List.of("title", "description", "amounts", "functions"));
        return new Documentation.Transaction(
                section.require("title", "Name the transaction, as in title: Purchase of goods for resale.")
                        .text(),
                text(section, "description"),
                text(section, "amounts"),
                text(section, "functions"));
    }

    private static String line(Section section, String key) {
        return section.text(key).strip();
    }

    private String text(Section section, String key) {
        Value value = section.find(key).orElse(null);
        if (value == null) {
            return "";
        }
        String text = value.text().strip();
        if (OTHER_FILE_NAME.matcher(text).matches()) {
            throw value.refuse(text + " cannot be included. Save its text as a Markdown file, whose name ends in .md.");
        }
        return Documentation.namesFile(text) ? contentOf(value) : text;
    }

    private String contentOf(Value value) {
        String text = value.text().strip();
        Path file =
                value.setting().place().base().resolve(text).toAbsolutePath().normalize();
        if (!Files.isRegularFile(file)) {
            throw value.refuse(text + " does not exist. Check the path: it is relative to the study file.");
        }
        filesRead.accept(file);
        return Setting.text(file).strip();
    }
}
