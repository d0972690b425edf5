package org.equirange.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Shared;
import org.equirange.panel.Market;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.market.MarketFiles;
import org.equirange.read.market.MarketReader;
import org.equirange.read.market.Quoted;
import org.equirange.read.market.ShareReturns;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.Dialect;
import org.equirange.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketTest {
    private static final YearMonth FEBRUARY = YearMonth.of(2024, 2);

    private final MarketReader reader = new MarketReader(Dialect.detected("market"), PanelOptions.DEFAULT);

    @TempDir
    Path folder;

    private static MarketFiles files(Path... files) {
        return new MarketFiles(List.of(files), Optional.empty(), Optional.empty());
    }

    private MarketFiles file(String text) {
        return files(new Cli(folder).write("series.csv", text.replace('/', '\n')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,index/2024-01-31,200/2024-02-29,220",
                "Datum;Schlusskurs/29.02.2024;2.200,00/15.02.2024;9,00/31.01.2024;2.000,00",
                "Date,Open,Close,Adj Close/2024-01-31,1,7,50/2024-02-29,1,9,55",
                "month,return/202401,-0.02/202402,0.1",
                "month,return/202401,-2/202402,10",
                "date,mkt/2024-01,-0.1%/2024-02,10%",
                "date,return/2024-02-01,-0.12/2024-02-02,0.25",
                "Title//,Mkt-RF,SMB,RF/202401,-1,0,1/202402,9.5,0,0.5// Annual/,Mkt-RF,SMB,RF/2024,30,0,4"
            })
    void theMarketsReturnIsFoundInEveryForm(String text) {
        assertThat(reader.returns(file(text)).at(FEBRUARY).orElseThrow()).isCloseTo(0.1, within(1e-12));
        assertThat(reader.problems()).isEmpty();
    }

    @Test
    void pricesComeWideLongOrAFileForEachFirm() {
        Cli cli = new Cli(folder);
        for (Supplier<MarketFiles> prices : List.<Supplier<MarketFiles>>of(
                () -> file("date,A,B/2024-01-01,10,10/2024-02-01,11,8"),
                () -> file(
                        "ticker,date,close,adj_close/B,2024-02-29,1,8/A,2024-01-31,1,10/A,2024-02-29,1,11/B,2024-01-31,1,10"),
                () -> files(
                        cli.write("A.csv", "Date,Close\n2024-01-31,10\n2024-02-29,11\n"),
                        cli.write("B.csv", "Date,Close\n2024-01-31,10\n2024-02-29,8\n")))) {
            ShareReturns returns = reader.shareReturns(prices.get());
            assertThat(Stream.of("A", "B")
                            .mapToDouble(id -> returns.find(List.of(FirmKey.of("", id), FirmKey.of("ticker", id)))
                                    .orElseThrow()
                                    .at(FEBRUARY)
                                    .orElseThrow())
                            .toArray())
                    .containsExactly(new double[] {0.1, -0.2}, within(1e-12));
        }
    }

    @Test
    void aGapOrAZeroGivesNoReturnAcrossIt() {
        assertThat(reader.returns(file("date,index/2024-01-31,1/2024-02-29,2/2024-03-31,0/2024-04-30,4/2024-06-30,8"))
                        .toMap())
                .containsOnlyKeys(FEBRUARY);
    }

    @Test
    void severalSeriesNeedASetting() {
        assertThatThrownBy(() -> reader.returns(file("date,DAX,CAC/2024-01-31,1,1/2024-02-29,2,2")))
                .hasMessageContainingAll("DAX, CAC", "market.returns_column");
    }

    /** The figures are those in the files. */
    @Test
    void theRealSeriesAreRead() {
        Market market = new Market(
                reader.returns(files(Shared.path("data/market/F-F_Research_Data_Factors.csv"))),
                reader.yields(files(Shared.path("data/market/DGS10.csv"))));
        assertThat(market.yieldAtEndOf(2022).orElseThrow()).isCloseTo(0.0388, within(1e-12));
        assertThat(market.yieldAtEndOf(2004)).isEmpty();
        assertThat(market.returns().at(YearMonth.of(2025, 11)).orElseThrow())
                .isCloseTo(-0.0013 + 0.0030, within(1e-12));
        assertThat(reader.returns(files(Shared.path("data/market/shiller.csv")))
                        .at(YearMonth.of(1871, 2))
                        .orElseThrow())
                .isCloseTo(4.5 / 4.44 - 1, within(1e-12));
    }

    @Test
    void yieldsThatMayBeLowPercentagesAreListed() {
        reader.yields(file("date,yield/2024-01-31,0.0412/2024-02-29,0.0425"));
        assertThat(reader.problems()).isEmpty();
        reader.yields(file("date,yield/2024-01-31,0.07/2024-02-29,0.115"));
        assertThat(reader.problems()).extracting(Problem::code).containsExactly(Problem.Code.ASSUMED);
    }

    @Test
    void noReturnIsTakenAcrossAChangeFromPenceToPounds() {
        assertThat(reader.returns(file("date,index/2024-01-31,500/2024-02-29,550/2024-03-31,5.4/2024-04-30,5.94"))
                        .toMap())
                .containsOnlyKeys(FEBRUARY, YearMonth.of(2024, 4));
        assertThat(reader.problems())
                .singleElement()
                .matches(problem -> problem.code() == Problem.Code.JUMP && problem.line() == 4);
    }

    @Test
    void percentagesBesideBareNumbersAreReadCellByCellOrRefused() {
        MarketFiles mixed = file("date,yield/2024-01-31,2.5%/2024-02-29,0.025");
        assertThatThrownBy(() -> reader.yields(mixed)).hasMessageContainingAll("line 2", "line 3", "market.yields_as");
        assertThat(reader.yields(new MarketFiles(mixed.files(), Optional.empty(), Optional.of(Quoted.FRACTIONS)))
                        .toMap()
                        .values())
                .containsExactly(0.025, 0.025);
        assertThat(reader.yields(file("date,yield/2024-01-31,2.5%/2024-02-29,2.5"))
                        .toMap()
                        .values())
                .containsExactly(0.025, 0.025);
    }

    @Test
    void localMidnightInUtcNeedsItsZone() {
        MarketFiles utc = file("date,index/2023-12-31 23:00:00+00:00,200/2024-01-31 23:00:00+00:00,220");
        assertThatThrownBy(() -> reader.returns(utc)).hasMessageContaining("market.time_zone");
        Dialect berlin = Study.of(List.of("panel.csv"), List.of("market.time_zone=Europe/Berlin"), folder)
                .inputs()
                .marketDialect();
        assertThat(new MarketReader(berlin, PanelOptions.DEFAULT).returns(utc).toMap())
                .containsOnlyKeys(FEBRUARY);
    }

    @Test
    void noReturnIsTakenAcrossAChangeOfCurrency() {
        ShareReturns shares = reader.shareReturns(
                file(
                        "date,ticker,price,currency/2024-01-31,A,20,HRK/2024-02-29,A,22,HRK/2024-03-28,A,3,EUR/2024-03-01,A,22,HRK"));

        assertThat(shares.find(List.of(FirmKey.of("ticker", "A"))).orElseThrow().toMap())
                .containsOnlyKeys(FEBRUARY);
        assertThat(reader.problems())
                .singleElement()
                .matches(jump -> jump.line() == 4 && jump.message().contains("HRK to EUR"));
    }

    @Test
    void returnsThatNeverFallAreRefusedUntilTheyAreCalledLevels() {
        MarketFiles index = file(IntStream.range(0, 30)
                .mapToObj(i -> FEBRUARY.plusMonths(i - 1L) + "," + (100 + 10 * (i % 3)))
                .collect(joining("/", "date,return/", "")));

        assertThatThrownBy(() -> reader.returns(index)).hasMessageContaining("market.returns_as to levels");
        assertThat(reader.returns(new MarketFiles(index.files(), Optional.empty(), Optional.of(Quoted.LEVELS)))
                        .at(FEBRUARY)
                        .orElseThrow())
                .isCloseTo(0.1, within(1e-12));
    }

    @Test
    void aYieldThatChangesItsScaleIsListedAndOneNearZeroIsNot() {
        reader.yields(file("date,yield/2024-01-31,0.001/2024-02-29,0.6/2024-03-31,2.6/2024-04-30,0.026"));

        assertThat(reader.problems())
                .extracting(Problem::code, Problem::line)
                .containsExactly(tuple(Problem.Code.JUMP, 5L));
    }
}
