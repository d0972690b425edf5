package org.equirange.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyEditorTest {
    private static final SettingPath TESTS = SettingPath.of("tests");

    private static StudyEditor editor(String yaml) {
        return new StudyEditor(new StudyFile(Path.of("study.yaml"), yaml));
    }

    @Test
    void changesReadAsIfAPersonHadTypedThem() {
        StudyEditor editor = editor("""
                        name: 'Acme'   # as on the letter

                        tests:
                          - year: 2023
                            tested: A
                            rule: us   # agreed
                            comparables: {countries: [DE], min_years: 2}
                            # more to come

                        # The end.
                        """)
                .set(SettingPath.of("name"), "Acme's")
                .remove(TESTS.item(0).key("year"))
                .remove(TESTS.item(0).key("rule"))
                .append(TESTS.item(0).key("comparables").key("countries"), "NO")
                .remove(TESTS.item(0).key("comparables").key("min_years"))
                .append(TESTS, Map.of("tested", "007"))
                .set(TESTS.item(1).key("working_capital").key("rate"), "4%")
                .set(SettingPath.of("entities", "A.B", "2024"), "x: y");

        assertThat(editor.file().text()).isEqualTo("""
                name: 'Acme''s'   # as on the letter

                tests:
                  - tested: A
                    # agreed
                    comparables: {countries: [DE, NO]}
                    # more to come
                  - tested: 007
                    working_capital:
                      rate: 4%
                entities:
                  A.B:
                    2024: "x: y"

                # The end.
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tests: [{tested: A}] | tests: [{tested: A, comparables: {decisions: d.csv}}]",
                "tests: {tested: A, comparables: } | tests: {tested: A, comparables: {decisions: d.csv} }",
                "tests: [{comparables: eu}] | tests: [{comparables: {search: eu, decisions: d.csv}}]",
                "tests: [{comparables: {decisions: []}}] | tests: [{comparables: {decisions: d.csv}}]",
                "tests:/- comparables: ~ # c/ | tests:/- comparables: # c/    decisions: d.csv/",
                "# nothing yet | # nothing yet/tests:/  - comparables:/      decisions: d.csv/"
            })
    void aDecisionsFileJoinsAnySearch(String before, String after) {
        assertThat(new StudyFile(Path.of("study.yaml"), before.replace('/', '\n'))
                        .withDecisions(0, "d.csv")
                        .text())
                .isEqualTo(after.replace('/', '\n'));
    }

    @Test
    void aSingleValueIsAListOfOne() {
        assertThat(editor("tests:\n  tested: A\n  year: 2024\n")
                        .append(TESTS, Map.of("tested", "B"))
                        .append(TESTS.item(0).key("tested"), "C")
                        .file()
                        .text())
                .isEqualTo("tests:\n  - tested: [A, C]\n    year: 2024\n  - tested: B\n");
    }

    @Test
    void clearingTakesEmptiedSectionsAlongButNoTest() {
        SettingPath min = TESTS.item(0).key("comparables").key("revenue").key("min");
        assertThat(editor("tests:\n  - year: 1\n    comparables:\n      revenue: {min: 1}\n")
                        .clear(min)
                        .clear(min)
                        .file()
                        .text())
                .isEqualTo("tests:\n  - year: 1\n");
    }

    @Test
    void aBlockOfTextKeepsItsEnding() {
        assertThat(editor("a: |\n  text").set(SettingPath.of("b"), "c").file().text())
                .isEqualTo("a: |-\n  text\nb: c");
        assertThat(editor("a: |\n  text\n\n")
                        .set(SettingPath.of("b"), "c")
                        .file()
                        .text())
                .isEqualTo("a: |\n  text\nb: c\n\n");
        assertThat(editor("a: |+\n  text\n\n")
                        .set(SettingPath.of("b"), "c")
                        .file()
                        .text())
                .isEqualTo("a: |+\n  text\n\nb: c\n");
    }

    @Test
    void anEmojiIsReadWhereverTheParsersBufferEnds() {
        for (int length = 1010; length < 1030; length++) {
            String comment = "# " + "x".repeat(length) + "😀\n";
            assertThat(editor(comment + "a: b\n")
                            .set(SettingPath.of("a"), "c")
                            .file()
                            .text())
                    .isEqualTo(comment + "a: c\n");
        }
    }

    @Test
    void whatIsNotSafeIsRefusedAndChangesNothing() {
        assertThatThrownBy(() -> editor("a: &shared {x: 1}\nb: *shared\n"))
                .hasMessageStartingWith("study.yaml, line 2: tags (!), aliases (*)")
                .hasMessageContaining("Write the value out");
        String yaml = "name: A\ncountries: DE, AT\npairs: [a: 1]\n";
        StudyEditor editor = editor(yaml);
        Map<SettingPath, String> reasons = Map.of(
                SettingPath.of("name", "first"), "line 1: name: it is no section",
                SettingPath.of("countries").item(1), "line 2: countries: its commas",
                SettingPath.of("pairs").item(0).key("b"), "line 3: pairs.0.b: it is written in a way",
                TESTS.item(2).key("year"), "tests: there is no item 2 in a list of 0");
        reasons.forEach((path, reason) -> assertThatThrownBy(() -> editor.set(path, List.of("x")))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Refusal.Code.UNSAFE_EDIT))
                .hasMessageContainingAll(reason, "Change it in the study file itself."));
        assertThat(editor.file().text()).isEqualTo(yaml);
    }
}
