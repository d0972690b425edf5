package org.equirange.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.equirange.app.DiffRuns;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show what changed between two runs, and why.", footer = """

        Examples:
          equirange diff          the last two runs of the study
          equirange diff 3 7""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class DiffCommand implements Subcommand {

    @Parameters(
            arity = "0..2",
            paramLabel = "RUN",
            description = "The earlier and the later run. The later defaults to the latest.")
    private List<Long> ids = new ArrayList<>();

    @Option(
            names = "--limit",
            paramLabel = "N",
            order = 1,
            description = "List at most this many firms of each kind (default: 5, or 10,000 as JSON).")
    private @Nullable Integer limit;

    @Override
    public int run(GlobalOptions globals) {
        int maxListed = Math.max(0, requireNonNullElse(limit, globals.wantsJson() ? 10_000 : 5));
        return DiffRuns.show(globals.store(), ids, maxListed, globals::print);
    }
}
