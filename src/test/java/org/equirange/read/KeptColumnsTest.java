package org.equirange.read;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.CliFixture;
import org.equirange.Fixtures;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.read.Problem.Code;
import org.equirange.report.diff.FirmDifference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's own columns, in each layout. All figures are invented. */
class KeptColumnsTest extends CliFixture {
    private static final String FIRMS = """
        firm_id,year,country,revenue
        A,2020,DE,10
        A,2021,FR,11
        B,2021,Narnia,12
        """;

    private static Map<String, Double> kept(Panels panel, String id, int year) {
        return panel.firm(id).year(year).orElseThrow().extras().kept();
    }

    @Test
    void aBlankIsLeftOutAndAWordIsListed() {
        Panels panel = Panels.of(folder, """
            firm_id,year,revenue,AQC,treat
            A,2019,10,0,TRUE
            A,2020,10,NA,false
            A,2021,10,2.5%,
            A,2022,10,Inf,yes
            """, "keep=aqc,treat", "max_bad_rows=50%");

        assertThat(kept(panel, "A", 2019)).isEqualTo(Map.of("aqc", 0.0, "treat", 1.0));
        assertThat(kept(panel, "A", 2020)).isEqualTo(Map.of("treat", 0.0));
        assertThat(kept(panel, "A", 2021)).isEqualTo(Map.of("aqc", 0.025));
        assertThat(kept(panel, "A", 2022)).isEmpty();
        assertThat(panel.problems())
                .extracting(Problem::code, Problem::line, Problem::value)
                .containsExactly(tuple(Code.BAD_NUMBER, 5L, "Inf"), tuple(Code.BAD_NUMBER, 5L, "yes"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "firm_id,year,aqc\nA,2021,7\nA,2020,6\nA,2019,5\n",
                "firm_id;year;aqc\nA;2021;7,0\nA;2020;6,0\n",
                "firm_id,period_end,aqc\nA,2021-12-31,7\nA,2020-12-31,6\n",
                "firm_id,aqc_2020,aqc_2021\nA,6,7\n",
                "firm_id,equity 2020,equity 2021,2020 aqc,2021 aqc\nA,1,,6,7\n",
                "firm_id,Last avail. year,Total assets Last avail. yr,Total assets Year - 1,aqc Last avail. yr,aqc Year - 1\nA,2021,1,1,7,6\n",
                "firm_id,year,item,value\nA,2020,aqc,6\nA,2021,aqc,7\nA,2021,equity,1\n",
                "firm_id,year,item,value,aqc\nA,2020,equity,1,6\nA,2021,cash,1,7\nA,2021,equity,1,7\n",
                "firm_id,year,item,value,filed\nA,2020,aqc,6,2022-03-01\nA,2020,aqc,5,2021-03-01\nA,2021,aqc,7,2022-03-01\n",
                "firm_id,item,2020,2021\nA,aqc,6,7\n",
                "country,year,aqc\nDEU,2020,6\nDEU,2021,1\nFrance,2020,2\nFrance,2021,7\n",
                "country,aqc\nGermany,6\nFR,7\n",
                "country,aqc 2020,aqc 2021\nDE,6,1\nFR,2,7\n",
                "country,item,2020,2021\nDE,aqc,6,1\nFR,aqc,2,7\nFR,debt,3,3\n"
            })
    void everyLayoutJoins(String other) {
        Panels panel = Panels.of(folder, List.of(FIRMS, other), "keep=aqc");

        assertThat(panel.firms()).extracting(Firm::id).containsExactly("A", "B");
        assertThat(panel.years("A")).containsExactly(2020, 2021);
        assertThat(kept(panel, "A", 2020)).isEqualTo(Map.of("aqc", 6.0));
        assertThat(kept(panel, "A", 2021)).isEqualTo(Map.of("aqc", 7.0));
        assertThat(kept(panel, "B", 2021)).isEmpty();
        assertThat(panel.figure("A", Field.DEBT, 2021)).isEmpty();
        assertThat(panel.codes()).doesNotContain(Code.CONFLICT, Code.DUPLICATE, Code.BAD_NUMBER);
    }

    @Test
    void aFigureWithoutAYearHoldsInEveryYear() {
        Panels panel =
                Panels.of(folder, List.of(FIRMS, "firm_id,treat\nA,1\n", "firm_id,size\nA,3\n"), "keep=treat,size");

        assertThat(panel.firm("A").years())
                .allMatch(year -> year.extras().kept().equals(Map.of("treat", 1.0, "size", 3.0)));
        assertThat(panel.problems()).isEmpty();
    }

    @Test
    void aKeptSettingIsNoLongerThatSettingAndAnyOtherFieldStays() {
        Panels panel = Panels.of(folder, """
            firm_id,year,Revenue th EUR,growth,Tax rate,risk_free
            A,2020,10,1.5,0.2,0.03
            """, "keep=[growth, tax_rate, Revenue th EUR]");

        assertThat(kept(panel, "A", 2020)).isEqualTo(Map.of("growth", 1.5, "tax_rate", 0.2, "Revenue th EUR", 10.0));
        assertThat(panel.firm("A").years().get(0).reported()).isEqualTo(Field.REVENUE.bit() | Field.RISK_FREE.bit());
        assertThat(panel.figure("A", Field.REVENUE, 2020)).hasValue(10_000);
        assertThat(panel.problems())
                .singleElement()
                .matches(note -> note.message().contains("read as they stand"));
    }

    @Test
    void rowsThatDisagreeGiveNothingAndARowThatLostGivesNothing() {
        String csv = """
            firm_id,year,filed,revenue,aqc
            A,2020,2021-03-01,10,1
            A,2020,2021-03-01,10,2
            A,2021,2022-03-01,10,3
            A,2021,2023-03-01,99,
            """;
        Panels panel = Panels.of(folder, csv, "keep=aqc");

        assertThat(panel.firm("A").years())
                .allMatch(year -> year.extras().kept().isEmpty());
        assertThat(panel.problems())
                .anyMatch(problem ->
                        problem.code() == Code.CONFLICT && problem.column().equals("aqc"));
        assertThat(kept(Panels.of(folder, csv, "keep=aqc", "duplicates=last"), "A", 2020))
                .containsEntry("aqc", 2.0);
    }

    @Test
    void countriesWithoutARowAreNamed() {
        Panels panel = Panels.of(folder, List.of("country,year,gdp,debt\nDE,2020,1,60\n", FIRMS), "keep=gdp,debt");

        assertThat(kept(panel, "A", 2020)).isEqualTo(Map.of("gdp", 1.0, "debt", 60.0));
        assertThat(panel.problems())
                .singleElement()
                .matches(note -> note.message().contains("FR, Narnia"));
    }

    @Test
    void aTableOfCountriesDoesNotMakeTwoFilesOfOtherFirmsSeemUnjoined() {
        String header = "firm_id,year,country,revenue\n";
        Panels panel = Panels.of(
                folder, List.of(header + "A,2020,DE,1", header + "B,2020,DE,1", "country,gdp\nDE,3"), "keep=gdp");

        assertThat(kept(panel, "B", 2020)).isEqualTo(Map.of("gdp", 3.0));
        assertThat(panel.problems()).isEmpty();
    }

    @Test
    void whatCannotBeJoinedIsRefused() {
        String countries = "country,year,gdp\nDE,2020,1\nFR,2020,2\n";

        assertThatThrownBy(() -> Panels.of(folder, FIRMS, "keep=revenu"))
                .hasMessageContainingAll("\"revenu\"", "revenue");
        assertThatThrownBy(() -> Panels.of(folder, List.of(FIRMS, countries)))
                .hasMessageContainingAll("each country", "panel.keep=gdp");
        assertThatThrownBy(() -> Panels.of(folder, List.of(FIRMS, countries + "Germany,2020,3\n"), "keep=gdp"))
                .hasMessageContainingAll("Germany", "for 2020");
        assertThatThrownBy(() -> Panels.of(folder, List.of(FIRMS, countries, "firm_id,gdp\nA,1\n"), "keep=gdp"))
                .hasMessageContaining("both of firms and of countries");
        assertThatThrownBy(() -> Panels.of(
                        folder,
                        FIRMS,
                        IntStream.rangeClosed(0, 100).mapToObj(i -> "x" + i).collect(joining(",", "keep=", ""))))
                .hasMessageContaining("the limit is 100");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "iso3,year,gdp\nDEU,2020,6\nFRA,2020,2\n",
                "Country Name,Country Code,Indicator Name,Indicator Code,2020,2021\nGermany,DEU,Growth (annual %),gdp,6,1\nWorld,WLD,Growth (annual %),gdp,3,3\nFrance,FRA,Growth (annual %),gdp,2,7\n"
            })
    void theAdviceOnATableOfCountriesLeadsToItsFigures(String countries) {
        String message = catchThrowable(() -> Panels.of(folder, List.of(FIRMS, countries)))
                .getMessage();
        String[] settings = Pattern.compile("--set (?:'panel\\.([^']*)'|panel\\.(\\S*))")
                .matcher(message)
                .results()
                .map(found -> requireNonNullElse(found.group(1), found.group(2)))
                .toArray(String[]::new);

        assertThat(kept(Panels.of(folder, List.of(FIRMS, countries), settings), "A", 2020))
                .isEqualTo(Map.of("gdp", 6.0));
    }

    /** The file's firms 1 and 2 are both labelled Acme, and its treat is labelled no and yes. */
    @Test
    void aLabelledValueOfStataCountsByItsNumber() {
        Panels panel = Panels.read(List.of(Fixtures.path("labelled.dta")), "keep=treat");

        assertThat(kept(panel, "Acme (1)", 2022)).isEqualTo(Map.of("treat", 0.0));
        assertThat(kept(panel, "Acme (2)", 2022)).isEqualTo(Map.of("treat", 1.0));
    }

    @Test
    void aSegmentHasItsOwnFiguresAndItsFirmsEarlierIndustry() {
        Panels panel = Panels.of(folder, """
            firm_id,segment,year,industry,revenue,aqc
            A,,2020,2800,30,9
            A,,2021,7300,30,9
            A,Trade,2020,,10,1
            A,Works,2020,,20,2
            A,Trade,2021,,10,
            A,Works,2021,,20,4
            """, "keep=aqc");

        assertThat(kept(panel, "A/Works", 2020)).isEqualTo(Map.of("aqc", 2.0));
        assertThat(kept(panel, "A/Trade", 2021)).isEmpty();
        assertThat(panel.firm("A/Works").text(Attribute.INDUSTRY, 2020)).isEqualTo("2800");
        assertThat(panel.firm("A/Works").text(Attribute.INDUSTRY, 2021)).isEqualTo("7300");
    }

    @Test
    void diffRestatesAKeptFigureButNotANewColumnOrAnEarlierIndustry() {
        String csv = "firm_id,year,industry,revenue,aqc\nA,2020,2800,1,5\nA,2021,7300,1,6\n";
        Firm before = Panels.of(folder, csv, "keep=aqc").firm("A");
        Function<Panels, FirmDifference> against = after -> FirmDifference.between(before, after.firm("A"), Set.of());

        assertThat(against.apply(Panels.of(folder, csv.replace(",5", ",7"), "keep=aqc"))
                        .restated())
                .containsExactly("aqc 2020: 5 -> 7");
        assertThat(against.apply(Panels.of(folder, csv.replace("2800", "2900"))))
                .isEqualTo(new FirmDifference(
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of("aqc removed", "industry 2020: \"2800\" -> \"2900\"")));
    }
}
