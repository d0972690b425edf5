package org.equirange.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.sample.SampleStudy;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Write an invented study from a seed.", footer = """

        Example:
          equirange generate --firms 5000 --seed 7 --out scratch""")
@Uses({Shared.FOLDER, Shared.JSON})
final class GenerateCommand implements Callable<Integer> {
    private final GlobalOptions globals;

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

    GenerateCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() throws IOException {
        if (firms < 10 || years < 1 || years > 100) {
            throw Refusal.usage("--firms must be 10 or more, and --years from 1 to 100.");
        }
        Path folder =
                globals.givenFolder().orElse(globals.base().resolve("output").resolve("generated"));
        List<String> existing = SampleStudy.existingIn(folder);
        if (!force && !existing.isEmpty()) {
            throw Refusal.usage(folder + " already has " + String.join(", ", existing)
                    + ". Give --out another folder, or add --force.");
        }
        new SampleStudy(firms, years, seed).write(folder);
        Path study = folder.resolve("study.yaml");
        return globals.print(
                () -> new Content().line("Wrote an invented study. Run it with: equirange run " + study),
                () -> Json.object("study", study.toString()));
    }
}
