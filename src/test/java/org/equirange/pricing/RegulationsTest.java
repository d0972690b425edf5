package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.Fixtures;
import org.equirange.read.InMemoryRun;
import org.equirange.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worked examples of the regulations and guidelines. */
class RegulationsTest {
    @TempDir
    Path folder;

    private InMemoryRun run(String panel, String test) {
        Cli cli = new Cli(folder);
        cli.write("panel.csv", panel);
        cli.write("study.yaml", "panel: {files: [panel.csv]}\ntests: [" + test + "]");
        return new InMemoryRun(Study.of(List.of("study.yaml"), List.of(), folder));
    }

    /** 26 CFR 1.482-5(e), examples 1 and 2. */
    @Test
    void comparableProfitsMethod() throws IOException {
        InMemoryRun run = run(
                Files.readString(Fixtures.path("reference/us-482-5.csv")),
                "{tested: [EX1, EX2], year: 1996, years: 3, rule: us, comparables: {firms: [A, B, C, D, E, F, G, H, I, J]}}");
        Csv first = run.table("ranges").where("tested", "EX1");
        Csv second = run.table("ranges").where("tested", "EX2");
        assertThat(first.number("lower")).isCloseTo(0.038, within(1e-12));
        assertThat(first.number("upper")).isCloseTo(0.067, within(1e-12));
        assertThat(List.of(first.text("verdict"), first.text("reversing_conventions"), second.text("verdict")))
                .containsExactly("WITHIN", "type-7", "BELOW");
        assertThat(second.number("adjustment")).isCloseTo(24_250, within(1e-6));
    }

    /** 26 CFR 1.482-1(f)(2)(iii)(E), example 4. */
    @Test
    void theYearsMeanIsNotClampedToTheRange() {
        InMemoryRun run = run("""
firm_id,revenue 1992,revenue 1993,revenue 1994,gross profit 1992,gross profit 1993,gross profit 1994
A,100,200,100,13,6,8
B,100,100,100,11,13,2
C,100,100,100,4,7,13
D,100,100,100,7,9,6
T,100,100,100,13,13,13
""", "{tested: T, indicator: gross-margin, averaging: simple, rule: us-full}");
        Csv range = run.table("ranges");
        assertThat(Stream.of("lower", "upper", "target")
                        .mapToDouble(range::number)
                        .toArray())
                .containsExactly(new double[] {0.0733, 0.0867, 0.0725}, within(0.00005));
        assertThat(range.number("adjustment")).isCloseTo(7.25 - 13, within(1e-9));
    }

    /** OECD Guidelines, annex to chapter III. The comparable stands twice, as a range needs two. */
    @Test
    void workingCapitalAdjustment() {
        String comparable =
                "C,2001,120.4,1.59,17,18,11\nC,2002,121.2,3.59,18,20,13\nC,2003,121.8,3.15,20,26,11\nC,2004,126.3,4.18,22,24,15\nC,2005,130.2,6.44,23,25,16\n";
        InMemoryRun run = run(
                "firm_id,year,revenue,operating_profit,receivables,inventory,payables\nT,2001,179.5,1,30,36,20\nT,2002,182.5,1,32,36,21\nT,2003,187,1,33,38,26\n"
                        + "T,2004,195,1,35,40,23\nT,2005,198,1,37,45,24\n" + comparable + comparable.replace('C', 'D'),
                "{tested: T, years: 5, working_capital: {rate: {2001: 4.8%, 2002: 5.4%, 2003: 5%, 2004: 5.5%, 2005: 4.5%}}}");
        assertThat(run.table("range-years").column("median").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {0.0159, 0.0324, 0.0235, 0.0343, 0.0516}, within(0.00005));
        assertThat(run.table("ranges").number("unadjusted_median")).isCloseTo(18.95 / 619.9, within(1e-12));
    }

    /** 26 CFR 1.482-6(c)(3)(iii). */
    @Test
    void residualProfitSplit() {
        InMemoryRun run = run(
                "firm_id,year,operating_profit,total_assets\nSUB,1995,200,200\nPARENT,1995,0,\n",
                "{tested: SUB, method: residual-split, with: [PARENT], routine_return: {SUB: 10%}, keys: {PARENT: 0.2, SUB: 0.4}}");
        assertThat(run.table("splits").column("share")).containsExactly("140", "60");
    }
}
