package org.equirange.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.equirange.support.SettingPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormFieldTest {
    private static final FormField FIELD = FormField.of(FormField.Group.TEST, SettingPath.ROOT, "outlook.file", "", "");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.250.000 | 1250000",
                "-1,250 | -1250",
                "1 250 | 1250",
                "1,25 | 1,25",
                "0.250 | 0.250",
                "1,250.5 | 1,250.5"
            })
    void anAmountLosesOnlySeparatorsThatGroupThousands(String typed, String value) {
        assertThat(FIELD.asAmount().value(typed)).isEqualTo(value);
    }

    @Test
    void pairsAreReadWholeOrLeftForTheParserToRefuse() {
        FormField pairs = FIELD.as(FormField.Kind.PAIRS);
        assertThat(pairs.value("2023: 4%; 2024 :5%")).isEqualTo(Map.of("2023", "4%", "2024", "5%"));
        assertThat(pairs.value("2023: 4,5%, 2024: 5%")).isEqualTo(Map.of("2023", "4,5%", "2024", "5%"));
        List.of("4%", "A: 1, A: 2", "A: 1 B: 2", "A:")
                .forEach(typed -> assertThat(pairs.value(typed)).isEqualTo(typed));
    }

    @Test
    void aShortFormIsReadAndClearedAsItsKey() {
        StudyEditor study = new StudyEditor(new StudyFile(Path.of("study.yaml"), "name: a\noutlook: months.csv\n"));
        assertThat(FIELD.read(study)).isEqualTo("months.csv");
        FIELD.write("", study);
        assertThat(study.file().text()).isEqualTo("name: a\n");
    }
}
