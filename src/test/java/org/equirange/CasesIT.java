package org.equirange;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.read.InMemoryRun;
import org.equirange.study.Study;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/**
 * Runs every folder under {@code src/test/resources/cases} that holds an {@code expected.txt}. Its lines are:
 *
 * <pre>
 * # a comment
 * $ run panel.csv --set a=b      a command, run in a copy of the folder; it must exit 0
 * $3 run panel.csv               the same, but it must exit 3; $0,3 allows either
 * says annual                    the last command printed this, in any letter case
 * never "No adjustment"          it did not print this
 * kept notes.html                that input's bytes are still in some file of the folder
 * firm-years year=2022 name~gelso -> revenue=5200000 equity=
 *                                the exported table has such a row, and every such row has these cells
 * firm-years year=2024 -> none   or some, or rows=4
 * </pre>
 *
 * {@code ~} is "contains", an empty value is a missing cell, and {@code 50|} allows either. A number with decimals holds
 * to its last one. {@code -Dcases=REGEX} runs only the cases whose path holds a match. All figures are invented.
 *
 * <p>A case that only runs a study once and looks at tables is checked on an {@link InMemoryRun}. One in eight of those
 * is checked from end to end as well, so that the two ways cannot drift apart; with {@code -DendToEnd} all are.
 */
class CasesIT {
    private static final Path CASES = Fixtures.path("cases");
    private static final int END_TO_END_ONE_IN = System.getProperty("endToEnd") == null ? 8 : 1;
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Pattern TERM = Pattern.compile("([^=~]+)([=~])(.*)");
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*)(?:\\.(\\d+))?");

    @TempDir
    Path scratch;

    @TestFactory
    Stream<DynamicTest> everyCaseHolds() throws IOException {
        Pattern wanted = Pattern.compile(System.getProperty("cases", ""));
        List<Path> cases = files(CASES).stream()
                .filter(file -> file.endsWith("expected.txt"))
                .map(file -> CASES.relativize(file.getParent()))
                .filter(name -> wanted.matcher(name.toString()).find())
                .toList();
        assertThat(cases).isNotEmpty();
        return cases.stream().map(name -> DynamicTest.dynamicTest(name.toString(), () -> check(name)));
    }

    /** A line of a case: its first word, and the others. */
    private record Line(String place, String first, List<String> words) {
        boolean allowsExit(int code) {
            return List.of((first.length() == 1 ? "0" : first.substring(1)).split(",", -1))
                    .contains(String.valueOf(code));
        }

        List<String> columns() {
            return words.stream()
                    .map(TERM::matcher)
                    .filter(Matcher::matches)
                    .map(term -> term.group(1))
                    .filter(column -> !column.equals("rows"))
                    .toList();
        }
    }

    private void check(Path name) throws IOException {
        List<Line> lines = Files.readAllLines(CASES.resolve(name).resolve("expected.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> {
                    List<String> words = words(line);
                    return new Line(name + ": " + line, words.get(0), words.subList(1, words.size()));
                })
                .toList();
        List<Line> checks = lines.subList(1, lines.size());
        Optional<InMemoryRun> run =
                !checks.isEmpty() && checks.stream().allMatch(line -> InMemoryRun.has(line.first(), line.columns()))
                        ? plainRun(lines.get(0), CASES.resolve(name)).map(InMemoryRun::new)
                        : Optional.empty();
        run.ifPresent(
                tables -> checks.forEach(line -> checkRows(line.place(), tables.table(line.first()), line.words())));
        if (run.isEmpty() || name.getFileName().toString().hashCode() % END_TO_END_ONE_IN == 0) {
            checkEndToEnd(name, lines);
        }
    }

    /** The study of a command that is a {@code run} which must succeed, and has no option that matters but {@code --set}. */
    private static Optional<Study> plainRun(Line command, Path folder) {
        Iterator<String> words = command.words().iterator();
        if (!words.next().equals("run")
                || !command.allowsExit(0)
                || command.first().contains(",")) {
            return Optional.empty();
        }
        List<String> files = new ArrayList<>();
        List<String> settings = new ArrayList<>();
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals("--set")) {
                settings.add(words.next());
            } else if (!word.startsWith("-")) {
                files.add(word);
            } else if (!word.equals("--quiet")) {
                return Optional.empty();
            }
        }
        return Optional.of(Study.of(files, settings, folder));
    }

    private void checkEndToEnd(Path name, List<Line> lines) throws IOException {
        Path folder = scratch.resolve(name);
        FileSystemUtils.copyRecursively(CASES.resolve(name), folder);
        Cli cli = new Cli(folder);
        Map<String, Csv> tables = new HashMap<>();
        String printed = "";
        boolean published = false;
        for (Line line : lines) {
            String first = line.first();
            List<String> words = line.words();
            String place = line.place();
            if (first.startsWith("$")) {
                Cli.Result result = cli.run(words.toArray(String[]::new));
                tables.clear();
                published |= words.get(0).equals("run") && result.exitCode() != 3;
                // The folder bears the case's name, which may hold the very words that are looked for.
                printed = (result.out() + result.err())
                        .replace(folder.toString(), "")
                        .replaceAll("\\s+", " ");
                assertThat(result.exitCode()).as("%s%n%s", place, printed).matches(line::allowsExit);
            } else if (first.equals("says")) {
                assertThat(printed).as("%s", place).containsIgnoringCase(words.get(0));
            } else if (first.equals("never")) {
                assertThat(printed).as("%s", place).doesNotContainIgnoringCase(words.get(0));
            } else if (first.equals("kept")) {
                boolean kept = false;
                for (Path file : files(folder)) {
                    kept |= Files.mismatch(file, CASES.resolve(name).resolve(words.get(0))) < 0;
                }
                assertThat(kept).as("%s", place).isTrue();
            } else if (!published && words.get(words.size() - 1).equals("none")) {
                assertThat(cli.run("export", first).out()).as("%s", place).isEmpty();
            } else {
                checkRows(
                        place,
                        tables.computeIfAbsent(
                                first, table -> cli.run("export", table).csv()),
                        words);
            }
        }
    }

    private static void checkRows(String place, Csv table, List<String> words) {
        int arrow = words.indexOf("->");
        List<Map<String, String>> rows = table.rows().stream()
                .filter(row -> words.subList(0, arrow).stream().allMatch(term -> holds(row, term)))
                .toList();
        for (String term : words.subList(arrow + 1, words.size())) {
            if (term.equals("none") || term.startsWith("rows=")) {
                assertThat(rows).as("%s", place).hasSize(term.equals("none") ? 0 : Integer.parseInt(term.substring(5)));
            } else {
                assertThat(rows).as("%s", place).isNotEmpty();
                String column = term.replaceFirst("[=~].*", "");
                rows.forEach(row -> assertThat(term.equals("some") || holds(row, term))
                        .as("%s: %s is \"%s\"", place, column, row.get(column))
                        .isTrue());
            }
        }
    }

    private static boolean holds(Map<String, String> row, String term) {
        Matcher parts = TERM.matcher(term);
        assertThat(parts.matches()).as("%s", term).isTrue();
        String cell = row.get(parts.group(1));
        if (cell == null) {
            return false;
        }
        return parts.group(2).equals("~")
                ? cell.toLowerCase(Locale.ROOT).contains(parts.group(3).toLowerCase(Locale.ROOT))
                : Stream.of(parts.group(3).split("\\|", -1)).anyMatch(wanted -> same(cell, wanted));
    }

    private static boolean same(String cell, String wanted) {
        Matcher number = NUMBER.matcher(wanted);
        if (!number.matches()) {
            return cell.equals(wanted);
        }
        double value = Double.parseDouble(wanted);
        double slack = number.group(1) == null
                ? 1e-9 * Math.abs(value) + 1e-12
                : Math.pow(10, -number.group(1).length());
        try {
            return Math.abs(Double.parseDouble(cell) - value) <= slack;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    /** Splits a line as a shell does, with single and double quotes. */
    private static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
