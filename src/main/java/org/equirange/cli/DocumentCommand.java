package org.equirange.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.equirange.app.WriteLocalFiles;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a tested entity's local file in Word, from a stored run.", footer = """

        Your own text comes from "documentation" in the study (docs/local-file.md). A missing part is highlighted.

        Examples:
          equirange document SUB-DE
          equirange document --template house.docx""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON, Shared.FOLDER})
final class DocumentCommand implements Subcommand {

    @Parameters(
            arity = "0..1",
            paramLabel = "FIRM",
            description = "The entity's identifier or name (default: each tested entity).")
    private @Nullable String firm;

    @Option(
            names = "--template",
            paramLabel = "FILE",
            order = 1,
            description = "A Word file that supplies the styles, header and logo.")
    private @Nullable String template;

    @Option(
            names = "--working-papers",
            order = 2,
            description = "Append the robustness checks, cross-checks and valuation.")
    private boolean workingPapers;

    @Override
    public int run(GlobalOptions globals) {
        Optional<Path> styles = Optional.ofNullable(template).map(globals.base()::resolve);
        return globals.withRun(run -> globals.print(
                WriteLocalFiles.of(run, Optional.ofNullable(firm), styles, workingPapers, globals.folder(run))));
    }
}
