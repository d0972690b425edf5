package org.equirange.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.equirange.document.Content;
import org.equirange.report.diff.Diff;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show what changed between two runs, and why.", footer = """

        Examples:
          equirange diff          the last two runs of the study
          equirange diff 3 7""")
final class DiffCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Parameters(
            arity = "0..2",
            paramLabel = "RUN",
            description = "The earlier and the later run. The later defaults to the latest.")
    private List<Long> ids = new ArrayList<>();

    @Option(
            names = "--limit",
            paramLabel = "N",
            order = 1,
            description = "List at most this many firms of each kind (default: 20, or 10,000 as JSON).")
    private @Nullable Integer limit;

    DiffCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        try (Database database = invocation.connector().forReading()) {
            Runs runs = new Runs(database);
            Optional<Run> first = ids.stream().findFirst().map(id -> runs.choose(Optional.of(id), Optional.empty()));
            Run after = first.map(run -> runs.choose(ids.stream().skip(1).findFirst(), Optional.of(run.study())))
                    .orElseGet(() -> invocation.chosenRun(database));
            Run before = first.or(() -> runs.before(after))
                    .orElseThrow(() -> Refusal.usage("Run " + after.id()
                            + " is the first of its study, so there is nothing to compare it with."));
            Diff diff = new Diff(
                    new StoredRun(database, before),
                    new StoredRun(database, after),
                    Math.max(0, requireNonNullElse(limit, invocation.wantsJson() ? 10_000 : 20)));
            return invocation.print(
                    () -> {
                        Content sheet = new Content().line(diff.headline());
                        diff.sections().forEach((heading, lines) -> lines.forEach(sheet.heading(heading)::say));
                        return sheet;
                    },
                    diff::json);
        }
    }
}
