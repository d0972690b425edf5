package org.equirange.store.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.equirange.CliFixture;
import org.equirange.Fixtures;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The saved database of format 4 has two runs of the study "sample", each with one row of {@code source_block}. */
class SourceBlocksIT extends CliFixture {
    private static final String SAVED = "db/equirange";

    @BeforeEach
    void unpack() throws IOException {
        Fixtures.unzip("databases/format-4.zip", folder);
    }

    @Test
    void itsRowsStayWithTheirRunsUntilThoseArePruned() throws Exception {
        cli.write("p.csv", Invented.panel(20, 1));
        String night = "run p.csv --set name=sample --out ";
        cli.line(night + "out").succeeded();
        // This night carries the firms of the one before it over.
        cli.line(night + "out --set tests.tested=F00000").succeeded();
        cli.line(night + "scratch --set tests.tested=F00000 --db db/scratch").succeeded();
        assertThat(cli.read("out/valuations.csv")).isEqualTo(cli.read("scratch/valuations.csv"));

        cli.line("backup later.zip").succeeded();
        String restored = Postgres.orH2(true);
        cli.line("restore later.zip --db " + restored).succeeded();
        for (String database : List.of(SAVED, restored)) {
            assertThat(Postgres.count(folder, database, "source_block")).isEqualTo(2);
            assertThat(Postgres.count(folder, database, "source_block WHERE snapshot_id > 2"))
                    .isZero();
            assertThat(cli.line("verify --db " + database).prose()).contains("No damage in 4 runs");
            cli.line("prune --keep 2 --db " + database).succeeded();
            assertThat(Postgres.count(folder, database, "source_block")).isZero();
            assertThat(cli.line("verify --db " + database).prose()).contains("No damage in 2 runs");
        }
    }

    @Test
    void damageToItsRowsIsFound() throws Exception {
        Postgres.execute(folder, SAVED, "UPDATE source_block SET parsing = assembly");
        cli.line("verify").refused(5, "source_block");
    }
}
