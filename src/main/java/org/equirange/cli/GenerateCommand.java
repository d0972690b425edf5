package org.equirange.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.equirange.app.GenerateStudy;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Write an invented study from a seed.", footer = """

        Example:
          equirange generate --firms 5000 --seed 7 --out scratch""")
@Uses({Shared.FOLDER, Shared.JSON})
final class GenerateCommand implements Subcommand {

    @Option(
            names = "--firms",
            paramLabel = "N",
            order = 1,
            description = "Comparables, beside the tested group (default: 300).")
    private int firms = 300;

    @Option(names = "--years", paramLabel = "N", order = 2, description = "Years, ending in 2024 (default: 8).")
    private int years = 8;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 3,
            description = "The same seed gives the same files (default: 1).")
    private long seed = 1;

    @Option(names = "--force", order = 4, description = "Replace files of the same names.")
    private boolean force;

    @Override
    public int run(GlobalOptions globals) throws IOException {
        Path folder =
                globals.givenFolder().orElse(globals.base().resolve("output").resolve("generated"));
        return globals.print(GenerateStudy.in(folder, firms, years, seed, force));
    }
}
