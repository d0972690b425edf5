package org.equirange.cli;

import java.util.Optional;
import org.equirange.app.FiledRun;
import org.equirange.app.WriteLocalFiles;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a tested entity's local file in Word, from a stored run.", footer = """

        Your own text comes from "documentation" in the study (docs/local-file.md). The file is a draft while a point is open.

        Examples:
          equirange document SUB-DE
          equirange document --final --template house.docx""")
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

    @Option(names = "--final", order = 3, description = "Write nothing, and exit with 6, while any point is open.")
    private boolean isFinal;

    @Option(
            names = "--wording",
            order = 4,
            description = "Print the standard sentences, to replace in a file of your own.")
    private boolean wording;

    @Override
    public int run(GlobalOptions globals) {
        if (wording) {
            return globals.print(WriteLocalFiles.standardWording());
        }
        WriteLocalFiles.prepare();
        WriteLocalFiles.Options options = new WriteLocalFiles.Options(
                Optional.ofNullable(template).map(globals.base()::resolve), workingPapers, isFinal);
        return globals.withRun(run -> globals.print(
                WriteLocalFiles.of(FiledRun.of(run), Optional.ofNullable(firm), options, globals.folder(run))));
    }
}
