package org.equirange.app.calc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.equirange.app.Answer;
import org.equirange.document.Content;
import org.equirange.finance.catalog.Models;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.Results;
import org.equirange.pricing.range.RangeModel;
import org.equirange.pricing.range.Rule;
import org.equirange.read.formats.InputFiles;
import org.equirange.report.text.ResultsView;
import org.equirange.study.Rules;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/**
 * One model on typed numbers.
 *
 * @param words the model's name, and then its inputs as {@code key=value}
 * @param files the inputs that were given as options, each the name of a file
 * @param base the folder to which files are relative
 */
public record RunModel(List<String> words, Map<String, String> files, Path base) {

    public Answer once() {
        Model model = model();
        try {
            Results results = model.run(inputs(model));
            return new Answer.Plain(ResultsView.text(results), ResultsView.json(results));
        } catch (BadInput e) {
            throw Refusal.usage(
                    e.getMessage() + " See \"equirange calc " + model.about().name() + " --help\".");
        }
    }

    /** Once for each row of a file. */
    public Cases forEachCase(String file) {
        Model model = model();
        return Cases.of(model, inputs(model), base.resolve(file));
    }

    private List<Model> models() {
        List<Model> models = new ArrayList<>(Models.all(new TableFiles(base)));
        models.add(new RangeModel(file -> file.map(this::rules).orElseGet(Rules::builtIn)));
        return models;
    }

    private Map<String, Rule> rules(String file) {
        return Rules.withFile(InputFiles.find(base, List.of(file)).get(0));
    }

    /** The named model's inputs, or else the command's help with the list of models. */
    public Content help(String usage) {
        Content text = new Content();
        if (words.isEmpty()) {
            usage.lines().forEach(text::line);
            text.heading("Models (\"equirange calc MODEL --help\" lists a model's inputs):")
                    .table(models().stream()
                            .map(Model::about)
                            .map(about -> List.of(about.name(), about.summary()))
                            .toList());
        } else {
            Model.About about = model().about();
            text.line("Usage: equirange calc " + about.name() + " KEY=VALUE... [--from CASES.csv] [--json]")
                    .line(about.summary())
                    .heading("Inputs:");
            text.table(describe(about.inputs()));
            if (!model().columns().isEmpty()) {
                text.heading("Columns of the file:").table(describe(model().columns()));
            }
        }
        Model.About example = (words.isEmpty() ? models().get(0) : model()).about();
        return text.heading("Example:").line("  equirange calc " + example.name() + " " + example.example());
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
        if (words.isEmpty()) {
            throw Refusal.usage("Name a model: " + String.join(", ", names) + ".");
        } else if (!names.contains(words.get(0))) {
            throw Refusal.usage("There is no model " + words.get(0) + ". " + Spelling.suggest(words.get(0), names));
        }
        return models.get(names.indexOf(words.get(0)));
    }

    private Map<String, String> inputs(Model model) {
        Map<String, String> typed = new LinkedHashMap<>();
        for (String word : words.subList(1, words.size())) {
            int equals = word.indexOf('=');
            if (equals < 1 || typed.put(word.substring(0, equals), word.substring(equals + 1)) != null) {
                throw Refusal.usage("\"" + word + "\": give each input once, as key=value. For example: "
                        + model.about().example());
            }
        }
        files.forEach((input, file) -> {
            if (typed.put(input, file) != null) {
                throw Refusal.usage("Give --" + input + " or " + input + "=, but not both.");
            }
        });
        return typed;
    }
}
