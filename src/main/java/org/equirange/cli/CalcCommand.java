package org.equirange.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.app.calc.Cases;
import org.equirange.app.calc.RunModel;
import org.equirange.cli.Uses.Shared;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Work out one model on typed numbers. Needs no database.")
@Uses(Shared.JSON)
final class CalcCommand implements Subcommand {

    @Parameters(arity = "0..*", paramLabel = "MODEL KEY=VALUE", description = "The model and its inputs.")
    private List<String> words = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "CASES.csv",
            order = 1,
            description = "One case for each row, with inputs as columns. Prints CSV.")
    private @Nullable String cases;

    @Option(
            names = "--forecast",
            paramLabel = "FILE",
            order = 2,
            description = "For dcf: balance sheets and income statements by year.")
    private @Nullable String forecast;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            order = 3,
            description = "For simulate: plan lines and their distributions.")
    private @Nullable String plan;

    String help(CommandLine command, GlobalOptions globals) {
        return GlobalOptions.lines(model(globals).help(command.getUsageMessage(CommandLine.Help.Ansi.OFF)));
    }

    @Override
    public int run(GlobalOptions globals) {
        if (cases == null) {
            return globals.print(model(globals).once());
        }
        Cases results = model(globals).forEachCase(cases);
        results.warnings().forEach(globals::warn);
        if (globals.wantsJson()) {
            return globals.print(Json.pretty(results.rows()) + "\n");
        }
        results.csv(globals.out());
        return 0;
    }

    private RunModel model(GlobalOptions globals) {
        Map<String, String> files = new LinkedHashMap<>();
        Optional.ofNullable(forecast).ifPresent(file -> files.put("forecast", file));
        Optional.ofNullable(plan).ifPresent(file -> files.put("plan", file));
        return new RunModel(words, files, globals.base());
    }
}
