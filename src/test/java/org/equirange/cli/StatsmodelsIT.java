package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Programs;
import org.junit.jupiter.api.Test;

/** An invented panel goes through the reader and {@code regress}, and through pandas and statsmodels, which get only the premia. */
class StatsmodelsIT extends CliFixture {
    private static final String SCRIPT = """
        import pandas as pd, statsmodels.formula.api as smf
        data = pd.read_csv("firms.csv", dtype={"industry": str}).sort_values(["firm_id", "year"])
        data = data.merge(pd.read_csv("countries.csv"), on=["country", "year"], how="left")
        premia = pd.read_csv("out/valuation_years.csv")[["firm_id", "year", "erp"]]
        data = data.merge(premia.assign(year=premia.year + 1), on=["firm_id", "year"], how="left")
        data = data[~data.industry.str.startswith("60")].dropna(subset=["aqc", "treat", "growth", "erp"])
        fit = smf.ols("aqc ~ treat + growth + erp + C(year)", data).fit(
            cov_type="cluster", cov_kwds={"groups": pd.factorize(data.firm_id)[0]}, use_t=True)
        print("n,coefficient,standard_error,p_value")
        for name in ["treat", "growth", "erp"]:
            print(int(fit.nobs), fit.params[name], fit.bse[name], fit.pvalues[name], sep=",")
        """;

    @Test
    void keptColumnsACountryTableAnIndustryFilterAndALaggedPremium() throws Exception {
        writeFiles();
        cli.line("run firms.csv countries.csv --out out --set panel.keep=aqc,treat,growth --set valuation.year=all")
                .succeeded();

        Csv ours = cli.line(
                        "regress aqc treat growth lag(erp) --where industry!=60 --effects year --cluster firm --format csv")
                .csv();
        Csv theirs = Csv.of(Programs.python(folder, "statsmodels", SCRIPT));

        assertThat(theirs.rows()).hasSize(3).allMatch(row -> Integer.parseInt(row.get("n")) > 200);
        for (String column : theirs.header()) {
            for (int i = 0; i < 3; i++) {
                assertThat(Double.parseDouble(ours.column(column).get(i)))
                        .as(column)
                        .isCloseTo(Double.parseDouble(theirs.column(column).get(i)), withinPercentage(1e-5));
            }
        }
    }

    /** Firms change their industry and their country, and both files have gaps. */
    private void writeFiles() {
        Random random = new Random(8);
        List<String> codes = List.of("DE", "FR", "IT", "ES");
        StringBuilder firms = new StringBuilder("firm_id,year,industry,country,net_income,equity,aqc,treat\n");
        StringBuilder countries = new StringBuilder("country,year,growth\n");
        for (int year = 2008; year <= 2020; year++) {
            for (String code : codes) {
                countries.append(
                        random.nextInt(15) == 0 ? "" : code + "," + year + "," + random.nextInt(-30, 50) / 10.0 + "\n");
            }
            for (int firm = 0; firm < 70; firm++) {
                int moved = year > 2015 && firm % 4 == 0 ? 1 : 0;
                firms.append(String.join(
                                ",",
                                "F" + firm,
                                "" + year,
                                List.of("2800", "6020", "7300").get((firm + moved) % 3),
                                codes.get((firm / 3 + moved) % 4),
                                "" + random.nextInt(50, 70 + firm),
                                "" + random.nextInt(400, 420),
                                random.nextInt(20) == 0 ? "" : "" + (firm % 2 + random.nextInt(9000) / 1000.0),
                                "" + firm % 2))
                        .append('\n');
            }
        }
        cli.write("firms.csv", firms.toString());
        cli.write("countries.csv", countries.toString());
    }
}
