package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainWordsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "If that is wrong, set panel.unit. | If that is wrong, set “Unit”.",
                "Set entities.Acme Inc..accounts.0.decimal_mark. | Set “Decimal mark”.",
                "Load it with \"equirange restore\". | Load it with \"equirange restore\".",
                "Name it with panel.columns.firm_id. | Name it with “Company's identifier” under “Columns”.",
                "It has no operating_profit or cogs. \"equirange inspect\" shows why. | It has no operating profit or cost of goods sold.",
                "total_assets.csv, column \"net_income\": www.acme.example is 1.5. | total_assets.csv, column \"net_income\": www.acme.example is 1.5."
            })
    void keysBecomeLabelsAndTheUsersOwnTextStays(String message, String plain) {
        assertThat(PlainWords.of(message)).isEqualTo(plain);
    }
}
