package org.equirange.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.read.bytes.InputFiles;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;

/**
 * A validated study.
 *
 * @param settings every effective setting, from which {@link #stored} makes the same study again
 * @param settingFiles the files of rules and decisions that were read into the settings
 */
public record Study(
        String name,
        Inputs inputs,
        Assumptions assumptions,
        Methods methods,
        Map<String, Rule> rules,
        List<Request> tests,
        CsvDialect csv,
        Map<String, Object> settings,
        List<Path> settingFiles) {
    private static final int LONGEST_FOLDER_NAME = 60;

    /** A study file, or bare panel files on defaults, with overrides. Both are relative to {@code base}. */
    public static Study of(List<String> arguments, List<String> overrides, Path base) {
        boolean isFile = arguments.stream().anyMatch(argument -> argument.matches("(?i).*\\.ya?ml"));
        if (isFile && arguments.size() > 1) {
            throw Refusal.usage(
                    "Give one study file, or panel files, but not both. To change a study's files, use --set panel.files=[a.csv,b.csv].");
        }
        Path first = isFile ? InputFiles.find(base, arguments).get(0) : base;
        Setting root = isFile
                ? Setting.ofFile(first)
                : Setting.ofPlain(
                        Map.of("panel", Map.of("files", arguments)), new Setting.Place("the command line", base));
        if (!(root instanceof Setting.Keys keys)) {
            throw Refusal.usage(root.place().label()
                    + ": a study file has keys such as panel and valuation. \"equirange init FILE\" prints one.");
        }
        Overrides.apply(keys, overrides, base);
        Study study = read(keys, isFile ? nameOfStudyFile(first) : nameOfPanel(base, arguments.get(0)));
        if (study.inputs().panel().names().isEmpty()) {
            throw Refusal.usage(root.place().label()
                    + ": panel.files is missing. Name the panel's files, as in panel: {files: [firms.csv]}.");
        }
        return study;
    }

    /** The study of a stored run. */
    public static Study stored(String settingsJson) {
        return read(
                (Setting.Keys) Setting.ofPlain(
                        Json.parseObject(settingsJson), new Setting.Place("the stored settings", Path.of(""))),
                "study");
    }

    /**
     * The tests that {@code compare} asks for. They start from the study's own tests of that firm, or only its first
     * when keys are overridden, and otherwise from the defaults.
     */
    public List<Request> testsOf(Firm firm, List<String> overrides, Path base) {
        Setting.Place place = new Setting.Place("--set", base);
        List<?> all = settings.get("tests") instanceof List<?> list ? list : List.of();
        Setting.Keys asked = new Setting.Keys(place);
        Overrides.apply(asked, overrides, base);
        String method = asked.keys().get("method") instanceof Setting.Scalar scalar ? scalar.text() : RangeMethod.KEY;
        List<?> own = IntStream.range(0, tests.size())
                .filter(i -> tests.get(i).firms().contains(firm.id())
                        || tests.get(i).group().equals(Optional.of(firm.text(Attribute.GROUP))))
                .filter(i -> overrides.isEmpty()
                        || tests.get(i).methods().get(0).key().equals(method))
                .limit(overrides.isEmpty() ? Long.MAX_VALUE : 1)
                .mapToObj(all::get)
                .toList();
        return (own.isEmpty() ? List.of(Map.of()) : own)
                .stream()
                        .map(start -> {
                            Setting.Keys test = (Setting.Keys) Setting.ofPlain(start, place);
                            test.keys().remove("group");
                            test.keys().put("tested", new Setting.Scalar(place, firm.id()));
                            if (asked.keys().get("indicator") instanceof Setting.Scalar) {
                                // These two were chosen for the study's indicator, and may not suit another.
                                test.keys().keySet().removeAll(Set.of("controlled", "working_capital"));
                            }
                            if (asked.keys().get("comparables") instanceof Setting.Keys search
                                    && search.keys().containsKey("firms")) {
                                test.keys().remove("comparables");
                            }
                            Overrides.apply(test, overrides, base);
                            return new Section("", test).readAll(new TestSettings(rules, file -> {})::read);
                        })
                        .toList();
    }

    /** Whether no firm's Lutz value can depend on another firm, through peers' betas or an estimated α. */
    public boolean valuesFirmsAlone() {
        return !inputs.returns().isGiven() && !assumptions.alpha().mode().isEstimated();
    }

    /** Whether each firm is also to be valued as of each of its earlier years. */
    public boolean valuesEveryYear() {
        return settings.get("valuation") instanceof Map<?, ?> valuation
                && "all".equalsIgnoreCase(String.valueOf(valuation.get("year")));
    }

    /** The name as one harmless folder name. A name that had to be changed gets a digest, so that two never collide. */
    public String folderName() {
        String safe = name.replaceAll("[^\\p{L}\\p{N} ._()+&,-]", "_").replaceAll("^[. ]+|[. ]+$", "_");
        safe = safe.substring(
                0, safe.offsetByCodePoints(0, Math.min(LONGEST_FOLDER_NAME, safe.codePointCount(0, safe.length()))));
        boolean reserved = safe.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
        return safe.equals(name) && !reserved
                ? name
                : "_" + safe + "-" + Sha256.hex(name).substring(0, 8);
    }

    private static Study read(Setting.Keys keys, String defaultName) {
        List<Path> files = new ArrayList<>();
        return new Section("", keys).readAll(root -> {
            root.checkKeys(List.of("name", "panel", "market", "valuation", "rules", "tests", "output"));
            String name = root.get("name", defaultName).text();
            Inputs inputs = Inputs.read(root);
            Map.Entry<Assumptions, Methods> valuation = root.read(
                    "valuation",
                    section -> Map.entry(ValuationSettings.read(section, inputs), MethodSettings.read(section)));
            Map<String, Rule> rules = Rules.read(root, files::add);
            List<Section> sections = root.find("tests").map(Value::items).orElse(List.of()).stream()
                    .map(Value::section)
                    .toList();
            List<Request> tests = sections.stream()
                    .map(section -> section.readAll(new TestSettings(rules, files::add)::read))
                    .toList();
            root.record("tests", sections.stream().map(Section::effective).toList());
            CsvDialect csv = root.read("output", section -> section.choice("csv", CsvDialect.STANDARD));
            return new Study(
                    name,
                    inputs,
                    valuation.getKey(),
                    valuation.getValue(),
                    rules,
                    tests,
                    csv,
                    root.effective(),
                    files.stream().distinct().toList());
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
        return String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.(ya?ml|csv|tsv|txt|xlsx|xlsm|gz|zip))+$", "");
    }
}
