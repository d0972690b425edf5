package org.equirange.app.inspect;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.document.TextRenderer;
import org.equirange.finance.cashflow.Fcfe;
import org.equirange.finance.cashflow.Window;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.Resources;
import org.equirange.support.SettingPath;

/**
 * A commented study file that fits inspected files, and runs as it is.
 *
 * @param settings all of it but the example of a test
 */
public record StudyTemplate(String settings, String exampleTest) {
    private static final int MAX_LISTED = 10;
    private static final String HEAD = """
            # A study of %s, read from:
            %s
            # Run it with "equirange run THIS-FILE". Paths are relative to this file. docs/study.md lists every key.
            """;
    private static final String EXAMPLE_TEST = """
            # Remove the # signs and name your subsidiary to test it against an arm's-length range.
            # tests:
            #   - tested: %s
            #     indicator: %s
            #     years: 3
            #     rule: oecd              # "equirange rules" lists the others
            #     comparables:
            #       last_year: latest     # vendors lag, so end in the latest year that half of the candidates have
            #       min_years: 2
            #       # industry: ["50", "51"]   # code prefixes; by default the tested firm's industry
            """;
    private static final Map<String, String> COMMENTS = Map.ofEntries(
            Map.entry("panel.duplicates", "first | last: for rows that disagree with nothing to decide by"),
            Map.entry("panel.short_rows", "pad: if rows lack only their last, empty cells"),
            Map.entry("panel.max_bad_rows", "more faulty rows than this stop the run"),
            Map.entry("valuation.year", "each firm's own latest, or a year"),
            Map.entry("valuation.window", "years of cash flow"),
            Map.entry("valuation.min_years", "how many of them a firm must have"),
            Map.entry("valuation.fcfe", "steady-state | distributed | potential | cash-flow | reported"),
            Map.entry("valuation.rescale", "growth | revenue | none"),
            Map.entry("valuation.risk_free", "or by currency: {USD: 4.5%, EUR: 2.7%}"),
            Map.entry("valuation.alpha", "auto | market | implied | regression | a number"),
            Map.entry("valuation.leverage", "market | book | none | a debt/equity ratio"),
            Map.entry("valuation.shocks", "transitory | permanent"),
            Map.entry("valuation.correlation", "prices | accounting | a number"));

    /** Takes the study of the bare files with any overrides, and each file's path as the study file is to have it. */
    public static StudyTemplate of(
            Study study,
            Inspection inspection,
            List<String> files,
            Map<String, Object> entities,
            Map<String, List<String>> marketFiles) {
        StudyEditor editor = new StudyEditor(
                new StudyFile(Path.of("study.yaml"), Resources.text(StudyTemplate.class, "study.yaml")));
        editor.set(SettingPath.of("name"), study.name());
        for (String name : List.of("panel", "market", "valuation")) {
            if (study.settings().get(name) instanceof Map<?, ?> section) {
                section.forEach((key, value) -> editor.set(SettingPath.of(name, key.toString()), value));
            }
        }
        editor.set(SettingPath.of("panel", "files"), files);
        if (!entities.isEmpty()) {
            editor.set(SettingPath.of("entities"), entities)
                    .comment(
                            SettingPath.of("entities"),
                            "check each field's lines, then set confirmed to true; see docs/accounts.md");
        }
        marketFiles.forEach((key, names) -> editor.set(SettingPath.of("market", key), names));
        fit(editor, study.assumptions().window(), inspection);
        COMMENTS.forEach((setting, words) -> editor.comment(SettingPath.of(setting.split("\\.", -1)), words));
        String tables = inspection.parsed().plan().tables().stream()
                .limit(MAX_LISTED)
                .map(tablePlan -> "#   "
                        + TextRenderer.printable(tablePlan.table().name() + ": "
                                + tablePlan.table().layout().describe()))
                .collect(joining("\n"));
        Indicator indicator = inspection.indicators().stream().findFirst().orElse(Indicator.OPERATING_MARGIN);
        return new StudyTemplate(
                HEAD.formatted(inspection.extent(), tables)
                        + editor.file().text().replace("\nentities:", "\n\nentities:"),
                EXAMPLE_TEST.formatted(StudyEditor.inline(inspection.exampleFirm()), indicator.key()));
    }

    /** Picks a definition of cash flow that the fields support, and asks for no more years than most firms have. */
    private static void fit(StudyEditor editor, Window window, Inspection inspection) {
        int typical = inspection.typicalFlows();
        if (typical >= 2 && typical < window.minYears()) {
            editor.set(SettingPath.of("valuation", "min_years"), String.valueOf(typical));
        } else if (!inspection.gives(Need.valuationUnder(window.fcfe()))) {
            Stream.of(Fcfe.values())
                    .filter(fcfe -> inspection.gives(Need.valuationUnder(fcfe)))
                    .findFirst()
                    .ifPresent(fcfe -> editor.set(SettingPath.of("valuation", "fcfe"), fcfe.key()));
        }
    }
}
