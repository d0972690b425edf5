package org.equirange.method.price;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.read.InMemoryRun;
import org.equirange.study.Study;

/** Runs tests of SUB, which has revenue of 1,000 euros in 2024, in memory. All figures are invented. */
public record Transactions(Path folder, String tested) {
    public Transactions(Path folder) {
        this(folder, "SUB");
    }

    /** Tests another firm, such as NONE, which has no currency. */
    public Transactions of(String other) {
        return new Transactions(folder, other);
    }

    public Transactions with(String file, String text) {
        new Cli(folder).write(file, text);
        return this;
    }

    /** Each test is given by its keys, without the braces. */
    public Study study(String... tests) {
        with("panel.csv", """
                firm_id,year,currency,revenue,operating_profit
                SUB,2024,EUR,1000,10
                PARENT,2024,EUR,5000,400
                NONE,2024,,1000,10
                """);
        with(
                "study.yaml",
                Stream.of(tests)
                        .map(test -> "  - {tested: " + tested + ", " + test + "}\n")
                        .collect(joining("", "panel: {files: [panel.csv]}\ntests:\n", "")));
        return Study.of(List.of("study.yaml"), List.of(), folder);
    }

    public InMemoryRun run(String... tests) {
        return new InMemoryRun(study(tests));
    }

    /** The one test's row of the table {@code ranges}. */
    public Csv range(String test) {
        return run(test).table("ranges");
    }
}
