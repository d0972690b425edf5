package org.equirange.cli;

import org.equirange.app.CompareFirm;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Test one firm against a stored run.", footer = """

        Without --set, it shows the study's tests of the firm, or tests its operating margin against its industry.
        --set takes the keys of a test (docs/study.md), starting from the study's first such test of the firm.

        Examples:
          equirange compare SUB-DE
          equirange compare SUB-DE --set indicator=berry-ratio --set rule=us,india
          equirange compare AVT --set comparables.industry=50,51 --set year=2024
          equirange compare SUB-SK --set method=market-return""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class CompareCommand implements Subcommand {

    @Parameters(paramLabel = "FIRM", description = "The firm's identifier, or its name.")
    private String firm = "";

    @Mixin
    private final SetOptions set = new SetOptions();

    @Option(names = "--fail-on-outside", order = 2, description = "Exit with 4 if the firm is outside a range.")
    private boolean failOnOutside;

    @Override
    public int run(GlobalOptions globals) {
        return globals.withRun(run -> {
            CompareFirm comparison = CompareFirm.of(run, firm, set.overrides, globals.base(), globals.wantsJson());
            globals.print(comparison);
            comparison.warnings().forEach(globals::warn);
            return failOnOutside && comparison.anyOutside() ? Equirange.OUTSIDE : 0;
        });
    }
}
