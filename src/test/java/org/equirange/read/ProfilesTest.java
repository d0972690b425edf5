package org.equirange.read;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.equirange.Cli;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.FirmYear;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Profiles;
import org.equirange.read.options.PanelOptions;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilesTest {
    private static final String OWN = """
            source: Invented Register
            missing: unknown
            permanent_key: other_key

            [units]
            thousands: tusen
            [keep]
            Regnskapstype: endelig
            [other_key]
            seen: Foretak
            [year]
            seen: Periodeår
            [revenue]
            seen: Driftsinntekter
            [equity]
            seen sum: Innskutt + Opptjent - Egne aksjer?
            [receivables]
            seen own: debt
            """;
    private static final String EXPORT = """
            Foretak,Periodeår,Regnskapstype,Driftsinntekter tusen NOK,Innskutt,Opptjent,Egne aksjer,debt
            7,2023,endelig,5,100.1,50.2,10,30
            7,2023,foreløpig,6,1,1,1,1
            7,2022,endelig,unknown,100,40,,20
            """;

    @TempDir
    Path folder;

    private Panels study(String panel) {
        Inputs inputs = Study.of(
                        List.of(new Cli(folder).write("study.yaml", panel).toString()), List.of(), folder)
                .inputs();
        return Panels.read(inputs.panel().files(), inputs.options());
    }

    @ParameterizedTest
    @ValueSource(strings = {"profile: register.txt", "profiles: [register.txt]"})
    void aUsersOwnProfileIsOneFile(String setting) {
        Cli cli = new Cli(folder);
        cli.write("register.txt", OWN);
        cli.write("export.csv", EXPORT);
        Panels panel = study("panel: {files: [export.csv], " + setting + "}");
        assertThat(panel.firm("7").years())
                .containsExactly(
                        FirmYear.of(2022)
                                .with(Field.EQUITY, 140)
                                .with(Field.RECEIVABLES, 20)
                                .build(),
                        FirmYear.of(2023)
                                .with(Field.REVENUE, 5000)
                                .with(Field.EQUITY, 140.3)
                                .with(Field.RECEIVABLES, 30)
                                .build());
        // Only the revenue states a scale.
        assertThat(panel.codes()).containsExactly(Problem.Code.NOT_DATA, Problem.Code.ASSUMED);
        assertThat(cli.line("inspect study.yaml").prose()).contains("Profile: register (Invented Register)");
    }

    /** Workers get the settings, and neither the profile's file nor the study's folder. */
    @Test
    void theStoredSettingsReadTheFilesAlike() throws IOException {
        Cli cli = new Cli(folder);
        Path profile = cli.write("register.txt", OWN);
        cli.write("in/export.csv", EXPORT);
        cli.write("export.csv", "firm_id,year,revenue\nB,2023,2\n");
        String yaml = "panel: {files: [{file: in/*.csv, profile: register.txt}, {file: export.csv, unit: lakh}]}";
        Panels here = study(yaml);
        Study study = Study.of(List.of("study.yaml"), List.of(), folder);
        Files.delete(profile);
        Study stored = Study.stored(Json.line(study.settings()));
        assertThat(Panels.read(study.inputs().panel().files(), stored.inputs().options()))
                .isEqualTo(here);
        assertThat(here.figure("B", Field.REVENUE, 2023)).hasValue(200_000);
    }

    /** A shipped pattern is compiled only when it is first tried. */
    @Test
    void everyShippedPatternIsWellFormed() {
        Captions captions = Profiles.with(List.of()).captions();
        assertThat(LineItem.values()).noneMatch(item -> captions.is(item, "qqq"));
    }

    @Test
    void aUsersProfileMayHavePatternsForLines() {
        Cli cli = new Cli(folder);
        cli.write(
                "norsk.txt",
                "source: Norsk\nkind: language\n[lines]\n$sum: sum/samlede\nrevenue: [$sum] salgsinntekt*\npayables kin: * konsern* *\npayables: leverandorgjeld\n");
        cli.write(
                "A.csv",
                ",2024,2023\n1. Sum salgsinntekter (note 2),900,850\nLeverandorgjeld,70,65\nGjeld til konsernselskap,210,190\n");

        Panels panel = study("panel: {files: [A.csv], profiles: [norsk.txt]}");

        assertThat(panel.figure("A", Field.REVENUE, 2024)).hasValue(900);
        assertThat(panel.figure("A", Field.PAYABLES, 2024)).hasValue(70);
        assertThat(panel.problems()).map(Problem::column).containsExactly("Gjeld til konsernselskap");
        assertThatThrownBy(() -> Profile.parse("mine", "[lines]\nrevenue: (sales"))
                .hasMessageContainingAll("line 2", "bracket");
    }

    @Test
    void aUsersHeadingsStartAndEndACashFlowStatement() {
        Cli cli = new Cli(folder);
        cli.write("norsk.txt", "kind: language\ncash_flow_headings: Kontantstrøm\nother_headings: Balanse\n");
        cli.write("A.csv", ",2024\nRevenue,900\nKontantstrøm,\nInventories,-7\nBalanse,\nInventories,120\n");

        assertThat(study("panel: {files: [A.csv], profiles: [norsk.txt]}").figure("A", Field.INVENTORY, 2024))
                .hasValue(120);
    }

    @Test
    void aMistakeInAProfileNamesItsLine() {
        assertThatThrownBy(() -> Profile.parse("mine", "[revenue]\nseen: A\n[equty]"))
                .hasMessageContainingAll("mine, line 3", "equity");
        assertThatThrownBy(() -> Profile.parse("mine", "[revenue]\nSales")).hasMessageContainingAll("line 2", "colon");
        assertThatThrownBy(() -> Profile.parse("mine", "unit: dozens")).hasMessageContainingAll("line 1", "thousands");
        assertThatThrownBy(() -> study("panel: {files: [a.csv], profile: orbiss}"))
                .hasMessageContaining("orbis");
    }

    @Test
    void eachEntryHasItsOwnConventions() {
        Cli cli = new Cli(folder);
        cli.write("client.csv", "Periode;Erlöse\n2024;1.200\n");
        cli.write("vendor.csv", "ticker,year,Sales th USD,Equity\nV,2023,1.200,3\n");
        Panels panel = study("""
                panel:
                  unit: 12
                  files:
                    - vendor.csv
                    - {file: client.csv, firm: SUB, unit: thousands, currency: eur, year_end: 03-31, decimal_mark: comma,
                       columns: {revenue: Erlöse, year: Periode}}
                """);
        assertThat(panel.firm("SUB").years())
                .containsExactly(FirmYear.of(2023)
                        .periodEnd(LocalDate.of(2024, 3, 31))
                        .with(Field.REVENUE, 1_200_000)
                        .build());
        assertThat(panel.firm("SUB").text(Attribute.CURRENCY)).isEqualTo("EUR");
        assertThat(panel.firm("V").years())
                .containsExactly(FirmYear.of(2023)
                        .with(Field.REVENUE, 1200)
                        .with(Field.EQUITY, 36)
                        .build());
    }

    @Test
    void aForcedProfileOverridesTheDetectedOne() {
        String csv = "name,year,revenue,debt\nA,2023,9,4\n";
        assertThat(Panels.of(folder, csv).figure("A", Field.DEBT, 2023)).hasValue(4);
        assertThat(Panels.of(folder, csv, "profile=amadeus").figure("A", Field.RECEIVABLES, 2023))
                .hasValue(4);
    }

    @Test
    void anItemWithAnUnknownYearOrUnitIsListedOnce() {
        Panels panel = Panels.of(
                folder,
                "name,Equity 2023,Equity 2022,Revenue 2024E,Revenue 2025E,Net income (dozens),Revenue growth 2023\nA,1,2,3,4,5,6\n");
        assertThat(panel.problems())
                .extracting(Problem::code, Problem::column)
                .containsExactly(
                        tuple(Problem.Code.UNUSED_ITEM, "Revenue 2024E"),
                        tuple(Problem.Code.UNUSED_ITEM, "Net income (dozens)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    All amounts in EUR thousands | thousands EUR
                    (in millions, except per share data) | millions
                    Balance Sheets - USD ($) shares in Thousands, $ in Millions | millions USD
                    £000 | thousands GBP
                    Angaben in TEUR | thousands EUR
                    Figures in Rs. Crores | crore INR
                    Annual accounts 2023, €m | millions EUR
                    Thousand Oaks Ltd |
                    Firms with sales over EUR 5 million |
                    Top 1,000 companies |
                    Company M |
                    AMD |
                    """)
    void aTitleGivesAUnitOnlyWhereItStatesOne(String title, String unit) {
        assertThat(PanelOptions.DEFAULT.dictionary().units().inTitle(title).label())
                .isEqualTo(requireNonNullElse(unit, ""));
    }

    @Test
    void aBadCountOfEmployeesIsListedOnceAndStopsNoRun() {
        Panels panel = Panels.of(folder, "name,year,revenue,employees\nA,2023,1,10-49\nB,2023,1,50-249\nC,2023,1,7\n");
        assertThat(panel.objection()).isEmpty();
        assertThat(panel.codes()).containsExactly(Problem.Code.BAD_NUMBER);
        assertThat(panel.figure("C", Field.EMPLOYEES, 2023)).hasValue(7);
    }

    @Test
    void aFirmCalledTotalStays() {
        Panels panel = Panels.of(folder, "name,year,revenue\nAlder,2023,100\nBirch,2023,200\nTotal,2023,170\n");
        assertThat(panel.firms()).hasSize(3);
        assertThat(panel.codes()).containsExactly(Problem.Code.ASSUMED);
        assertThat(Panels.of(folder, "ticker,year,revenue\nMAX,2023,1\nSUM,2023,5\nAVG,2023,2\n")
                        .firms())
                .hasSize(3);
    }

    @Test
    void joinedFilesThatShareNoFirmAreListed() {
        Cli cli = new Cli(folder);
        Path figures = cli.write("figures.csv", "ticker,year,revenue\nA,2023,1\n");
        assertThat(Panels.read(List.of(figures, cli.write("list.csv", "ticker,sic\nA US,5045\n")))
                        .codes())
                .contains(Problem.Code.NO_MATCH);
        assertThat(Panels.read(List.of(figures, cli.write("more.csv", "ticker,year,revenue\nB,2023,1\n")))
                        .codes())
                .isEmpty();
    }
}
