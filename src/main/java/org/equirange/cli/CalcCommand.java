package org.equirange.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.finance.catalog.Models;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.Results;
import org.equirange.pricing.range.RangeModel;
import org.equirange.read.formats.InputFiles;
import org.equirange.report.text.ResultsView;
import org.equirange.study.Rules;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Work out one model on typed numbers. Needs no database.")
@Uses(Shared.JSON)
final class CalcCommand implements Callable<Integer> {
    private final GlobalOptions globals;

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

    CalcCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    private List<Model> models() {
        List<Model> models = new ArrayList<>(Models.all(new TableFiles(globals.base())));
        models.add(new RangeModel(file -> file.map(name -> Rules.withFile(
                        InputFiles.find(globals.base(), List.of(name)).get(0)))
                .orElseGet(Rules::builtIn)));
        return models;
    }

    /** The named model's inputs, or else the command's help with the list of models. */
    String help(CommandLine command) {
        Content sheet = new Content();
        if (words.isEmpty()) {
            command.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(sheet::line);
            sheet.heading("Models (\"equirange calc MODEL --help\" lists a model's inputs):")
                    .table(models().stream()
                            .map(model ->
                                    List.of(model.about().name(), model.about().summary()))
                            .toList());
        } else {
            Model.About about = model().about();
            sheet.line("Usage: equirange calc " + about.name() + " KEY=VALUE... [--from CASES.csv] [--json]")
                    .line(about.summary())
                    .heading("Inputs:");
            sheet.table(describe(about.inputs()));
            if (!model().columns().isEmpty()) {
                sheet.heading("Columns of the file:").table(describe(model().columns()));
            }
        }
        Model.About example = (words.isEmpty() ? models().get(0) : model()).about();
        return String.join(
                        "\n",
                        TextRenderer.lines(sheet.heading("Example:")
                                .line("  equirange calc " + example.name() + " " + example.example())))
                + "\n";
    }

    private static List<List<String>> describe(List<Input> inputs) {
        return inputs.stream()
                .map(input -> List.of(
                        input.name(),
                        input.kind().unit(),
                        input.help() + (input.fallback().isEmpty() ? "" : " (default: " + input.fallback() + ")")))
                .toList();
    }

    private Model model() {
        List<Model> models = models();
        List<String> names = models.stream().map(model -> model.about().name()).toList();
        if (words.isEmpty() || !names.contains(words.get(0))) {
            throw Refusal.usage(
                    words.isEmpty()
                            ? "Name a model: " + String.join(", ", names) + "."
                            : "There is no model " + words.get(0) + ". " + Spelling.suggest(words.get(0), names));
        }
        return models.get(names.indexOf(words.get(0)));
    }

    @Override
    public Integer call() {
        Model model = model();
        Map<String, String> typed = new LinkedHashMap<>();
        for (String word : words.subList(1, words.size())) {
            int equals = word.indexOf('=');
            if (equals < 1 || typed.put(word.substring(0, equals), word.substring(equals + 1)) != null) {
                throw Refusal.usage("\"" + word + "\": give each input once, as key=value. For example: "
                        + model.about().example());
            }
        }
        addFile("forecast", forecast, typed);
        addFile("plan", plan, typed);
        if (cases != null) {
            return Cases.run(model, typed, globals.base().resolve(cases), globals);
        }
        try {
            Results results = model.run(typed);
            return globals.print(() -> ResultsView.text(results), () -> ResultsView.json(results));
        } catch (BadInput e) {
            throw Refusal.usage(
                    e.getMessage() + " See \"equirange calc " + model.about().name() + " --help\".");
        }
    }

    private static void addFile(String input, @Nullable String file, Map<String, String> typed) {
        if (file != null && typed.put(input, file) != null) {
            throw Refusal.usage("Give --" + input + " or " + input + "=, but not both.");
        }
    }
}
