package org.equirange.method.range.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.equirange.Invented;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Request;
import org.equirange.pricing.reward.ResidualSplit;
import org.equirange.pricing.search.Review;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionFileTest {
    @TempDir
    Path folder;

    @Test
    void aDecisionFindsItsFirmInAnySpellingAndKeepsItsName() throws IOException {
        Map<String, Review> reviews = read("""
                firm_id,Company name,decision,reason
                900004.0,Müller S.A.,reject,"Makes its own goods,
                and sells them"
                de0001234565,,accept,Trader
                """);
        assertThat(reviews).containsOnlyKeys("900004", "DE0001234565");
        assertThat(reviews.get("900004").fits(named("MULLER SA"))).isTrue();
        assertThat(reviews.get("900004").fits(named("Miller SA"))).isFalse();
        assertThat(reviews.get("DE0001234565").fits(named("Anyone"))).isTrue();
    }

    @Test
    void aStudyFindsItsFirmsInAnySpelling() {
        Request test = Study.of(
                        List.of("panel.csv"),
                        List.of(
                                "tests.tested=900004.0/Sales",
                                "tests.method=residual-split",
                                "tests.with=de0001234565",
                                "tests.routine_return={de0001234565: 5%}",
                                "tests.keys={de0001234565: 1}"),
                        folder)
                .tests()
                .get(0);
        ResidualSplit split = (ResidualSplit) test.methods().get(0);
        assertThat(test.firms()).containsExactly("900004/Sales");
        assertThat(split.partners()).containsExactly("DE0001234565");
        assertThat(split.routineReturns()).containsOnlyKeys("DE0001234565");
        assertThat(split.keys()).containsOnlyKeys("DE0001234565");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            firm_id,decision,reason,Decision/A,accept,x,reject        | "Decision" is given twice
            firm_id,decision,reason/A,reject,"Makes/B,reject,Sells    | line 2: a quote opens
            firm_id,decision,reason/A,reject,"Makes/B,reject,Pipes 5" | line 2: a quote opens
            firm_id;decision;reason/A;accept;x/B;reject;"Makes        | line 3: a quote opens
            firm_id,decision,reason/7,accept,x/7.0,reject,y           | 7 is both accepted and rejected
            """)
    void aFileThatCouldBeReadInTwoWaysIsRefused(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n') + "\n"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    private static Firm named(String name) {
        return Invented.firm("A", 2024).with(Attribute.NAME, name).build();
    }

    private Map<String, Review> read(String text) throws IOException {
        return DecisionFile.read(Files.writeString(folder.resolve("decisions.csv"), text));
    }
}
