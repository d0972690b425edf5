package org.equirange.read.formats;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.read.bytes.Partitions;
import org.equirange.support.Refusal;

/** Turns what a user named (files, folders, globs) into files. */
public final class InputFiles {
    public static final String BACKSLASH_ADVICE =
            "Within double quotes YAML takes a backslash for the start of an escape. Write the path with forward slashes, or in single quotes.";

    /** What YAML makes of a backslash before one of the letters that it knows, such as t and n. */
    private static final Pattern ESCAPED = Pattern.compile("[\\p{Cc}\\u00a0\\u2028\\u2029]");

    /** A data set's licence is text, but a table of licences is data. */
    private static final Pattern NOT_DATA = Pattern.compile("(?i)\\.|~\\$|readme|licen[cs]e(?!.*\\.(csv|tsv|xls.?)$)");

    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private InputFiles() {}

    /** The files, each once: in the order named, and by name within a folder or glob. */
    public static List<Path> find(Path base, List<String> names) {
        Set<Path> files = new LinkedHashSet<>();
        for (String name : names) {
            if (ESCAPED.matcher(name).find() && !exists(base, name)) {
                throw Refusal.input("\"" + ESCAPED.matcher(name).replaceAll("?")
                        + "\" does not exist, and has a control character in it. " + BACKSLASH_ADVICE);
            }
            try {
                expand(base, name)
                        .forEach(file -> files.add(file.toAbsolutePath().normalize()));
            } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
                throw Refusal.unreadable(name, e);
            }
        }
        return List.copyOf(files);
    }

    /** Each file's name as results show it: its path from the folder that holds them all. */
    public static Map<Path, String> names(List<Path> files) {
        Map<Path, String> names = new LinkedHashMap<>();
        for (int depth = 1; names.size() < files.size(); depth++) {
            Set<String> taken = new HashSet<>();
            names.clear();
            for (Path file : files) {
                String name = depth > file.getNameCount()
                        ? file.toString()
                        : file.subpath(file.getNameCount() - depth, file.getNameCount())
                                .toString();
                if (taken.add(name)) {
                    names.put(file, name.replace(File.separatorChar, '/'));
                }
            }
        }
        return names;
    }

    public static boolean isDataFile(String fileName) {
        return InputFormat.hasEnding(fileName) && !NOT_DATA.matcher(fileName).lookingAt();
    }

    private static List<Path> expand(Path base, String name) throws IOException {
        Matcher wildcard = WILDCARD.matcher(name);
        if (wildcard.find() && !exists(base, name)) {
            String pattern = name.replace(File.separatorChar, '/');
            int split = pattern.lastIndexOf('/', wildcard.start()) + 1;
            Path folder = base.resolve(pattern.substring(0, split));
            String glob = pattern.substring(split);
            PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
            int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
            return list(name, folder, depth, file -> matcher.matches(folder.relativize(file)) && !isByProduct(file));
        }
        Path path = base.resolve(name);
        if (Files.isDirectory(path)) {
            Predicate<Path> isTable = file -> isDataFile(String.valueOf(file.getFileName()))
                    && (!InputFormat.SEC_COMPANY_FACTS.names(file.toString()) || CompanyFactsGrid.isAmong(file));
            return list(
                    name,
                    path,
                    hasPartitions(path) ? Integer.MAX_VALUE : 1,
                    isTable.and(file -> Partitions.isOf(path, file)));
        }
        if (!Files.isRegularFile(path)) {
            throw Refusal.input(path.normalize()
                    + (Files.exists(path)
                            ? " is not a regular file. Save the data to a file first."
                            : " does not exist. Check the path: in a study file it is relative to that file."));
        }
        return List.of(path);
    }

    private static boolean hasPartitions(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.anyMatch(
                    entry -> Files.isDirectory(entry) && Partitions.isOf(folder, entry.resolve("part")));
        }
    }

    /** Excel's lock file, or the resource fork that macOS leaves on other disks. */
    private static boolean isByProduct(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.startsWith("~$") || name.startsWith("._") || name.startsWith(".~lock");
    }

    private static boolean exists(Path base, String name) {
        return new File(name).isAbsolute()
                ? new File(name).exists()
                : new File(base.toAbsolutePath().toFile(), name).exists();
    }

    private static List<Path> list(String name, Path folder, int depth, Predicate<Path> wanted) throws IOException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> all = Files.walk(folder, depth, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
                List<Path> files =
                        all.filter(Files::isRegularFile).filter(wanted).sorted().toList();
                if (!files.isEmpty()) {
                    return files;
                }
            }
        }
        throw Refusal.input(name + " holds or matches no data file (" + InputFormat.endings() + ").");
    }
}
