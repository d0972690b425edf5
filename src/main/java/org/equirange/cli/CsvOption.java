package org.equirange.cli;

import static java.util.Objects.requireNonNullElse;

import org.equirange.report.model.StoredRun;
import org.equirange.study.CsvDialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --csv} option. */
final class CsvOption {
    @Option(
            names = "--csv",
            paramLabel = "standard|european|excel",
            order = 1,
            description =
                    "European is semicolons and decimal commas; excel is standard with a byte-order mark (default: the study's output.csv).")
    private @Nullable CsvDialect dialect;

    CsvDialect of(StoredRun run) {
        return requireNonNullElse(dialect, run.study().csv());
    }
}
