package org.equirange.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Attribute;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.Rule;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.formats.InputFormat;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/**
 * A validated study.
 *
 * @param settings every effective setting, from which {@link #stored} makes the same study again
 * @param settingFiles the files of rules and decisions that were read into the settings
 * @param file the study file; empty for panel files alone
 * @param hasDefaultName whether the name was taken from a file's name
 * @param faults why some tests will fail: see {@link TestMethodSettings#failsAlone}
 */
public record Study(
        String name,
        Inputs inputs,
        Assumptions assumptions,
        Methods methods,
        Map<String, Rule> rules,
        List<Request> tests,
        CsvDialect csv,
        Optional<Documentation> documentation,
        Map<String, Object> settings,
        List<Path> settingFiles,
        Optional<Path> file,
        boolean hasDefaultName,
        List<Refusal> faults) {

    /** A study file, or bare panel files on defaults, with overrides. Both are relative to {@code base}. */
    public static Study of(List<String> arguments, List<String> overrides, Path base) {
        boolean isFile = arguments.stream().anyMatch(argument -> argument.matches("(?i).*\\.ya?ml"));
        if (isFile && arguments.size() > 1) {
            throw Refusal.usage(
                    "Give one study file, or panel files, but not both. To change a study's files, use --set \"panel.files=[a.csv,b.csv]\".");
        }
        Path first = isFile ? InputFiles.find(base, arguments).get(0) : base;
        return isFile
                ? of(Setting.ofFile(first), overrides, base, nameOfStudyFile(first), Optional.of(first))
                : of(
                        Setting.ofPlain(
                                Map.of("panel", Map.of("files", arguments)),
                                new Setting.Place("the command line", base)),
                        overrides,
                        base,
                        nameOfPanel(base, arguments.get(0)),
                        Optional.empty());
    }

    /** The study of a file, from settings that need not have been saved there yet. */
    static Study ofFile(Setting root, Path file) {
        return of(root, List.of(), file, nameOfStudyFile(file), Optional.of(file));
    }

    private static Study of(Setting root, List<String> overrides, Path base, String defaultName, Optional<Path> file) {
        if (!(root instanceof Setting.Keys keys)) {
            throw root.place()
                    .refuse(Refusal.Code.INVALID_SETTING, "a study file has keys such as panel and valuation.")
                    .withRemedy("\"equirange init FILE\" prints one.");
        }
        Overrides.apply(keys, overrides, base);
        Study study = read(
                keys,
                defaultName,
                Rules.builtIn(),
                file.map(path -> path.toAbsolutePath().normalize()));
        if (overrides.stream().anyMatch(one -> one.strip().startsWith(Documentation.KEY))
                && study.settings().get(Documentation.KEY) instanceof Map<?, ?> given) {
            Map<Object, Object> marked = new LinkedHashMap<>(given);
            marked.put(Documentation.OVERRIDDEN, "true");
            study.settings().put(Documentation.KEY, marked);
        }
        if (study.inputs().panel().names().isEmpty()
                && study.inputs().options().entities().isEmpty()) {
            throw root.place()
                    .refuse(Refusal.Code.NO_PANEL, "panel.files is missing.")
                    .about(SettingPath.of("panel", "files"))
                    .withRemedy("Name the panel's files, as in panel: {files: [firms.csv]}.");
        }
        return study;
    }

    /** The study of a run in progress, for its workers. Finished runs are read from their {@link ResolvedStudy}. */
    public static Study stored(String settingsJson) {
        return stored(Json.parseObject(settingsJson), Rules.builtIn());
    }

    /** The study of stored settings, under the rules that shipped when they were stored. */
    public static Study stored(Map<?, ?> settings, Map<String, Rule> shipped) {
        // It names files of text, which only the process that started the run can find.
        settings.remove("documentation");
        return read(
                (Setting.Keys) Setting.ofPlain(settings, new Setting.Place("the stored settings", Path.of(""))),
                "study",
                shipped,
                Optional.empty());
    }

    /** Whether no firm's Lutz value can depend on another firm, through peers' betas or an estimated α or growth. */
    public boolean valuesFirmsAlone() {
        return !inputs.returns().isGiven() && !assumptions.estimatesFromPanel();
    }

    /** The names of the user's own columns, among a study's effective settings. */
    public static List<String> keptColumns(Map<?, ?> settings) {
        return settings.get("panel") instanceof Map<?, ?> panel && panel.get("keep") instanceof List<?> names
                ? names.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** This study as a run stores it. */
    public ResolvedStudy resolved() {
        return new ResolvedStudy(
                name,
                assumptions,
                methods.chosen().stream().map(Methods.Chosen::key).toList(),
                methods.terms(),
                List.copyOf(rules.values()),
                tests.stream()
                        .map(test -> new ResolvedStudy.TestEntry(
                                test.firms(),
                                test.group(),
                                test.methods().get(0).key()))
                        .toList(),
                csv,
                assumptions.hasPeersByYear(),
                inputs.yields().isGiven(),
                documentation,
                Calculation.CURRENT,
                inputs.options().entities().stream()
                        .map(entity -> new Affiliates.Member(
                                entity.id(),
                                entity.attributes().getOrDefault(Attribute.NAME, ""),
                                entity.attributes().getOrDefault(Attribute.GROUP, ""),
                                entity.also()))
                        .toList(),
                keptColumns(settings));
    }

    private static Study read(Setting.Keys keys, String defaultName, Map<String, Rule> shipped, Optional<Path> file) {
        List<Path> files = new ArrayList<>();
        return new Section(SettingPath.ROOT, keys).readAll(root -> {
            root.checkKeys(List.of(
                    "name",
                    "panel",
                    "entities",
                    "market",
                    "valuation",
                    "rules",
                    "searches",
                    "tests",
                    "documentation",
                    "output"));
            String name = root.get("name", defaultName).text();
            Inputs inputs = Inputs.read(root);
            Map.Entry<Assumptions, Methods> valuation = root.read(
                    "valuation",
                    section ->
                            Map.entry(ValuationSettings.read(section, inputs), ValuationMethodSettings.read(section)));
            Map<String, Rule> rules = Rules.read(root, shipped, files::add);
            List<Refusal> faults = new ArrayList<>();
            List<Request> tests = TestSettings.readAll(root, rules, files::add, faults::add);
            Optional<Documentation> documentation = DocumentationSettings.read(root, files::add);
            CsvDialect csv = root.read("output", section -> section.choice("csv", CsvDialect.STANDARD));
            return new Study(
                    name,
                    inputs,
                    valuation.getKey(),
                    valuation.getValue(),
                    rules,
                    tests,
                    csv,
                    documentation,
                    root.effective(),
                    files.stream().distinct().toList(),
                    file,
                    !root.written().contains("name"),
                    List.copyOf(faults));
        });
    }

    /** Many folders have a study.yaml, and they are different studies. */
    private static String nameOfStudyFile(Path file) {
        String stem = stem(file);
        return stem.equals("study") && file.getNameCount() > 1
                ? file.getName(file.getNameCount() - 2).toString()
                : stem;
    }

    private static String nameOfPanel(Path base, String argument) {
        String stem = stem(
                argument.matches(".*[*?].*")
                        ? InputFiles.find(base, List.of(argument)).get(0)
                        : base.resolve(argument).toAbsolutePath().normalize());
        return stem.isEmpty() ? "study" : stem;
    }

    private static String stem(Path file) {
        return InputFormat.stem(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ya?ml$", ""));
    }
}
