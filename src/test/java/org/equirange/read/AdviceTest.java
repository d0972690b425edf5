package org.equirange.read;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.support.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the advice of each refusal, and arrives. In every table, all invented, A's revenue of 2024 is 90. */
class AdviceTest {
    private static final Pattern SETTING = Pattern.compile("--set (?:'panel\\.([^']*)'|panel\\.(\\S*[^\\s.]))");

    @TempDir
    Path folder;

    private Refusal refusal(String table) {
        return catchThrowableOfType(Refusal.class, () -> Panels.of(folder, table.replace('/', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            each firm and year | Kto,Kedy,Tržby: spolu,Zisk/A,2023,80,1/A,2024,90,2/B,2024,70,3
            each firm and year | Export 7/Kto;Ku dňu;Tržby;Zisk/A;31.12.2023;80,0;1,5/A;31.12.2024;90,0;2,5
            each firm and year | stock,year,revenue/A,2023,80/A,2024,90
            each firm and year | firm_id,Kto,year,revenue/1.,A,2024,90/2.,B,2024,70
            each figure        | Kto,Kedy,Položka,Suma/A,2024,Tržby,90/A,2024,Zisk,2/B,2024,Tržby,70/B,2024,Zisk,3
            each item and year | Kto,Tržby 2023,Tržby 2024,Zisk 2023,Zisk 2024/A,80,90,1,2/B,60,70,2,3
            firm and item      | Kto,Položka,2023,2024/A,Tržby,80,90/A,Zisk,1,2/B,Tržby,60,70/B,Zisk,2,3
            a statement        | Položka,2023,2024/Tržby,80,90/Zisk,1,2
            without a year     | firm_id,revenue/A,90/B,70
            firm and year      | year,revenue/2023,80/2024,90
            relative           | firm_id,Revenue Last avail. yr,Revenue Year - 1/A,90,80
            """)
    void theAdviceLeadsToTheFigures(String shape, String table) {
        String message = refusal(table).getMessage();
        assertThat(message).contains(shape);
        String[] settings = SETTING.matcher(message)
                .results()
                .map(found -> requireNonNullElse(found.group(1), found.group(2)))
                .map(setting -> setting.replace("=YEAR", "=2024").replace("=NAME", "=A"))
                .toArray(String[]::new);
        Panels panel = Panels.of(folder, table.replace('/', '\n'), settings);
        assertThat(panel.firms().get(0).figure(Field.REVENUE, 2024)).as(message).hasValue(90);
        assertThat(panel.firms().get(0).id()).isIn("A", "panel");
        assertThat(panel.objection()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quarterly               | Kto,Kedy,Tržby/A,2024-03-31,1/A,2024-06-30,2/A,2024-09-30,3/A,2024-12-31,4
            quarterly               | Kto,Kedy,Tržby/A,2024Q1,1/B,2024Q1,2
            months or half years    | firm,month,sales/A,2023-01,5/A,2023-02,5/A,2023-03,6/A,2023-04,6
            months or half years    | firm,half,revenue/A,H1 2023,5/A,H2 2023,5/B,H1 2023,6
            "Revenue 2024"          | firm_id,Revenue N,Revenue N-1/A,5,4
            Fundamentals Annual     | gvkey,indfmt,datadate,atq,saleq/1,INDL,2024-03-31,9,2
            a list without amounts  | name,country,industry/A,DE,Retail/B,FR,Retail
            trial balance           | Account,Name,Debit,Credit/4000,Sales,,90/5000,Purchases,70,
            a block of columns      | Dňa,X,Dňa,X,Dňa,X,Dňa,X,Dňa,X,Dňa,X,Dňa,X/2024,1,2024,2,2024,3,2024,4,2024,5,2024,6,2024,7
            """)
    void aShapeThatNoSettingMendsIsNamed(String shape, String table) {
        assertThat(refusal(table)).hasMessageContaining(shape);
    }

    @Test
    void aTableWithADateInEachRowIsNoStatement() {
        String rows = IntStream.range(0, 20)
                .mapToObj(i -> "Sales," + (2000 + i) + "-12-31,5/")
                .collect(joining());
        assertThat(refusal("Kto,Kedy,Suma/" + rows)).hasMessageContaining("panel.columns.period_end=Kedy");
    }

    @Test
    void quartersThatAreOnlyNumberedAreNamed() {
        assertThat(Panels.of(folder, "cik,fiscal_quarter,fiscal_year,revenue\n1,1,2023,5\n1,2,2023,5\n1,3,2023,5\n")
                        .objection()
                        .orElseThrow())
                .contains("in place of the quarterly ones");
    }
}
