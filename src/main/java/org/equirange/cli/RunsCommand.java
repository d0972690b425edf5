package org.equirange.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.finance.lutz.Status;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTotal;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(description = "List the finished runs.", footer = """

        Example:
          equirange runs --study sample --json""")
final class RunsCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    RunsCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        Connector connector = invocation.connector();
        List<Map<String, @Nullable Object>> runs = new ArrayList<>();
        if (connector.exists()) {
            try (Database database = connector.forReading()) {
                new Runs(database)
                        .finished().stream()
                                .filter(run -> invocation
                                        .study()
                                        .map(run.study()::equals)
                                        .orElse(true))
                                .forEach(run -> runs.add(describe(database, run)));
            }
        }
        return invocation.print(
                () -> runs.isEmpty()
                        ? new Content().line("No finished run yet.")
                        : new Content()
                                .table(Stream.concat(
                                                Stream.of(
                                                        List.copyOf(runs.get(0).keySet())),
                                                runs.stream()
                                                        .map(run -> run.values().stream()
                                                                .map(value -> value instanceof Boolean flag
                                                                        ? flag ? "yes" : ""
                                                                        : String.valueOf(value))
                                                                .toList()))
                                        .toList()),
                () -> runs);
    }

    private static Map<String, @Nullable Object> describe(Database database, Run run) {
        StoredRun stored = new StoredRun(database, run);
        return Json.object(
                "run_id",
                run.id(),
                "study",
                run.study(),
                "finished_at",
                run.finishedAt().orElseThrow(),
                "version",
                run.version(),
                "firms",
                stored.total(PanelTotal.Measure.STATUS),
                "valued",
                stored.count(PanelTotal.Measure.STATUS, Status.OK.name()),
                "unchanged",
                run.unchanged(),
                "pinned",
                run.pinned());
    }
}
