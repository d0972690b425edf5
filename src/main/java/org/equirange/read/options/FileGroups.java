package org.equirange.read.options;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.equirange.read.bytes.Source;
import org.equirange.read.formats.Containers;
import org.equirange.read.formats.InputFiles;
import org.equirange.support.Refusal;

/** Gives each file of a panel the options of the entry that named it. */
public final class FileGroups {
    /** Files that are read alike. */
    public record Group(List<Source> sources, PanelOptions options) {}

    private FileGroups() {}

    /** A file is read once for each entry with settings of its own that names it, as for two sheets; otherwise once. */
    public static List<Group> of(List<Path> files, PanelOptions options) {
        Map<Path, String> names = InputFiles.names(files);
        if (options.entries().isEmpty()) {
            return List.of(new Group(Containers.open(names), options));
        }
        Map<FileEntry, Set<Path>> found = new LinkedHashMap<>();
        options.entries().forEach(entry -> found.computeIfAbsent(entry, FileGroups::find));
        PanelOptions plain = options.with(List.of(), List.of(), false);
        Map<PanelOptions, Map<Path, String>> groups = new LinkedHashMap<>();
        names.forEach((file, name) -> {
            List<PanelOptions> own = entriesOf(file, found).stream()
                    .map(FileEntry::options)
                    .filter(given -> !given.equals(plain))
                    .toList();
            (own.isEmpty() ? List.of(plain) : own)
                    .forEach(given -> groups.computeIfAbsent(given, key -> new LinkedHashMap<>())
                            .put(file, name));
        });
        return groups.entrySet().stream()
                .map(group -> new Group(Containers.open(group.getValue()), group.getKey()))
                .toList();
    }

    private static Set<Path> find(FileEntry entry) {
        try {
            return Set.copyOf(InputFiles.find(entry.base(), List.of(entry.name())));
        } catch (Refusal elsewhere) {
            return Set.of();
        }
    }

    /** A worker is not told the study's folder. There, the entries that fit the most of a file's path are its own. */
    private static List<FileEntry> entriesOf(Path file, Map<FileEntry, Set<Path>> found) {
        List<FileEntry> exact = found.keySet().stream()
                .filter(entry -> found.getOrDefault(entry, Set.of()).contains(file))
                .toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        int best = found.keySet().stream()
                .mapToInt(entry -> fit(entry, file))
                .max()
                .orElse(-1);
        return found.keySet().stream()
                .filter(entry -> best >= 0 && fit(entry, file) == best)
                .toList();
    }

    /** How many names of an entry's path match the end of a file's path or folder; −1 if they do not. */
    private static int fit(FileEntry entry, Path file) {
        String tail = entry.name()
                .replace(java.io.File.separatorChar, '/')
                .replaceFirst("^(\\.{1,2}(/|$)|/)+", "")
                .replaceFirst("/$", "");
        if (tail.isEmpty()) {
            return 0;
        }
        boolean fits = file.endsWith(tail.replaceAll("[*?]", "_"))
                || FileSystems.getDefault().getPathMatcher("glob:**/" + tail).matches(file)
                || requireNonNullElse(file.getParent(), file)
                        .toString()
                        .replace(java.io.File.separatorChar, '/')
                        .endsWith("/" + tail);
        return fits ? tail.split("/", -1).length : -1;
    }
}
