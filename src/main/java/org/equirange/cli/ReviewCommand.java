package org.equirange.cli;

import java.util.Optional;
import org.equirange.app.WriteReviewSheet;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON, Shared.FOLDER})
@Command(description = "Write a workbook in which to accept or reject a tested firm's candidates.", footer = """

        The workbook is a decisions file: name it under comparables.decisions, and run the study again.

        Example:
          equirange review SUB-DE --out .""")
final class ReviewCommand implements Subcommand {

    @Parameters(paramLabel = "FIRM", description = "The tested firm's identifier, or its name.")
    private String firm = "";

    @Option(
            names = "--test",
            paramLabel = "N",
            order = 1,
            description = "The test whose search to review (default: the firm's first).")
    private @Nullable Integer test;

    @Override
    public int run(GlobalOptions globals) {
        return globals.withRun(
                run -> globals.print(WriteReviewSheet.of(run, firm, Optional.ofNullable(test), globals.folder(run))));
    }
}
