package org.equirange.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.equirange.Cli;
import org.equirange.Invented;
import org.equirange.panel.Firm;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.runs.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecomputationIT {
    /** A later release that values otherwise is stood in for by a valuer with another growth rate. */
    @Test
    void aResultThatComesOutOtherwiseGetsANoticeWithTheStoredOne(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        cli.write("p.csv", Invented.panel(3, 1));
        cli.line("run p.csv --out out").succeeded();
        String stored = cli.csv("out/valuations.csv")
                .where("firm_id", "F00000")
                .column("fcfe")
                .get(0);
        try (Database database = new Connector(
                        Location.parse("db/equirange", folder), new Credentials(Map.of()), Duration.ZERO, note -> {})
                .forReading()) {
            StoredRun run = new StoredRun(database, new Runs(database).get(1));
            Firm firm = run.panel().lookUp("F00000");
            assertThat(Recomputation.noticeOf(run, run.valuer().value(firm))).isEmpty();
            assertThat(Recomputation.noticeOf(run, Invented.valuer("growth=1%").value(firm)))
                    .contains("do not give the stored result", "fcfe " + stored);
        }
    }
}
