package org.equirange.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.equirange.Cli;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.Review;
import org.equirange.pricing.search.Screen;
import org.equirange.support.Json;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    @TempDir
    Path folder;

    private Study study(String yaml, String... overrides) {
        new Cli(folder).write("in/study.yaml", "panel: {files: [p.csv]}\n" + yaml);
        return Study.of(List.of("in/study.yaml"), List.of(overrides), folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "valuation: {groth: 2%} | study.yaml, line 2: valuation.groth: there is no such setting. Did you mean growth?",
                "valuation: {growth: 4.5} | 4.5 is ambiguous as a rate. Write 4.5% or 0.045.",
                "valuation: {min_years: 9} | must be from 2 to 5",
                "valuation: {fcfe: stedy-state} | Did you mean steady-state?",
                "valuation: {alpha: NaN} | is not known",
                "valuation: {alpha: market} | needs market.returns",
                "valuation: {tax_rate: 100%} | out of range",
                "market: {prices: p.csv} | Set market.returns",
                "valuation: 3 | keys with values are expected",
                "tests: [{tsted: A}] | Did you mean tested?",
                "tests: [{rule: us}] | name the firm to test",
                "tests: [{tested: A, rule: usa}] | Did you mean us?",
                "tests: [{tested: A, indicator: erp, working_capital: {rate: 5%}}] | before interest",
                "tests: [{tested: A, comparables: {revenue: {min: 9, max: 1}}}] | min below max",
                "name: !!java.net.URL [x] | tags (!)",
                "name: &a [*a] | aliases (*)",
                "panel: {} | repeated",
                "name: [ | line 2"
            })
    void aBadSettingIsRefusedWithItsPlaceAndRemedy(String yaml, String message) {
        assertThatThrownBy(() -> study(yaml))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Fault.USAGE))
                .hasMessageContaining(message);
    }

    @Test
    void aRefusalHasItsPartsAsData() {
        assertThatThrownBy(() -> study("tests:\n  - {tested: A, comparables: {min_yeras: 2}}"))
                .isInstanceOfSatisfying(Refusal.class, refusal -> {
                    assertThat(refusal.code()).isEqualTo(Refusal.Code.UNKNOWN_SETTING);
                    assertThat(refusal.place()).contains(new Position("study.yaml", 3, 42));
                    assertThat(refusal.setting())
                            .contains(SettingPath.of("tests")
                                    .item(0)
                                    .key("comparables")
                                    .key("min_yeras"));
                    assertThat(refusal.reason()).isEqualTo("there is no such setting.");
                    assertThat(refusal.remedy().text()).isEqualTo("Did you mean min_years?");
                });
        assertThatThrownBy(() -> study("", "tests.tested=A", "tests.range={lower: 1%}"))
                .hasMessage("--set: tests.0.range: upper is missing. Give both ends, as in {lower: 2%, upper: 5%}.")
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.setting())
                                .contains(SettingPath.of("tests")
                                        .item(0)
                                        .key("range")
                                        .key("upper")));
    }

    @Test
    void pathsAreRelativeToWhereTheyAreWritten() {
        Cli files = new Cli(folder);
        Path panel = files.write("in/p.csv", "");
        Path market = files.write("m.csv", "");
        Inputs inputs = study("", "market.returns=m.csv").inputs();
        assertThat(inputs.panel().files()).containsExactly(panel);
        assertThat(inputs.returns().files().files()).containsExactly(market);
        assertThat(study("", "panel.files=[\"**/*.csv\", in]").inputs().panel().files())
                .containsExactly(panel);
    }

    @Test
    void textStaysAsItIsWritten() {
        Request test = study("tests: [{tested: 001045, comparables: {industry: [01], countries: [NO]}}]")
                .tests()
                .get(0);
        assertThat(test.firms()).containsExactly("001045");
        assertThat(((RangeMethod) test.methods().get(0)).search().screens())
                .extracting(Screen::label)
                .containsExactly("industry: 01", "countries: NO");
    }

    @Test
    void anOverrideReachesOneTestOrAll() {
        Study study =
                study("tests: [{tested: A}, {tested: B}]", "tests.rule=us", "tests[1].rule=india", "tests.2.tested=C");
        assertThat(study.tests())
                .extracting(test -> ((RangeMethod) test.methods().get(0)).rule().name())
                .containsExactly("us", "india", "oecd");
    }

    @Test
    void storedSettingsNeedNoFile() throws IOException {
        Cli files = new Cli(folder);
        Path rules = files.write("in/rules.yaml", "mine: {like: india, lower: 40%}");
        Path decisions = files.write("in/d.csv", "Firm ID;Decision;Reason\nB;Reject;\"Merged; in 2022\"\nC;;\n");
        Study study = study("rules: rules.yaml\ntests: [{tested: A, rule: mine, comparables: {decisions: d.csv}}]");
        Files.delete(rules);
        Files.delete(decisions);
        Study stored = Study.stored(Json.line(study.settings()));
        assertThat(stored.tests()).isEqualTo(study.tests());
        RangeMethod method = (RangeMethod) stored.tests().get(0).methods().get(0);
        assertThat(method.rule())
                .extracting(Rule::lower, Rule::upper, Rule::minComparables, Rule::checked)
                .containsExactly(0.4, 0.65, 6, "Not checked.");
        assertThat(method.search().reviews()).isEqualTo(Map.of("B", new Review(false, "Merged; in 2022")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../etc", "..", "a/b\\c", "CON", "x:y*?"})
    void aNameNeverLeavesTheOutputFolder(String name) {
        assertThat(study("", "name=" + name).resolved().folderName()).matches("_[\\w.]*-\\p{XDigit}{8}");
    }
}
