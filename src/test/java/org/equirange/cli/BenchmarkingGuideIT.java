package org.equirange.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.equirange.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the guide to benchmarking as a reader would: it saves each file, runs each command, and finds each printed excerpt. */
class BenchmarkingGuideIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)(?: file=(\\S+))?\\n(.*?)^```");

    @Test
    void everyCommandWorksAndPrintsWhatThePageShows(@TempDir Path folder) throws IOException {
        Cli cli = new Cli(folder);
        String printed = "";
        for (MatchResult block : BLOCK.matcher(Files.readString(Path.of("docs", "ranges.md")))
                .results()
                .toList()) {
            if (block.group(2) != null) {
                cli.write(block.group(2), block.group(3));
            } else if (block.group(1).equals("sh")) {
                printed = block.group(3)
                        .lines()
                        .map(line ->
                                cli.line(line.replaceFirst("^equirange ", "")).prose())
                        .collect(joining(" "));
            } else {
                assertThat(printed).contains(block.group(3).strip().replaceAll("\\s+", " "));
            }
        }

        assertThat(folder.resolve("output/germany/local-file-SUB-DE.docx")).isNotEmptyFile();
    }
}
