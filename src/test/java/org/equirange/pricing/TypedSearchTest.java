package org.equirange.pricing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Regions;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.Decision;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches as people type them. */
class TypedSearchTest {
    private static final List<Firm> FIRMS = List.of(
            firm("T", "Tested", "4690", "DE"),
            firm("A", "Alder Holding AG", "4690", "Germany"),
            firm("B", "Birch Trading Bank", "35.11", "NO"),
            firm("C", "Cedar, Inc", "3821", "USA"),
            firm("D", "D'Arcy Ltd", "G - Wholesale and retail trade; repair of motor vehicles", "GB"),
            firm("E", "Elm", "Oil, Gas & Fuels", "CA"),
            firm("F", "Fir Inc", "G47.1", "EL"),
            firm("H", "Hazel", "E-commerce", "MX"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            exclude_words=[“holding”, ‘bank’]                                     | CDEFH
            exclude_words=holding; bank                                           | CDEFH
            exclude_words=[„holding“;«bank»]                                      | CDEFH
            include_words=[“Cedar, Inc”]                                          | C
            include_words=[\u00A0trading\u00A0bank\u200B]                         | B
            include_words=[D’Arcy]                                                | D
            industry=G                                                            | ADF
            industry=e                                                            | C
            industry=35-38                                                        | BC
            industry=[35.1 – 35.3; 47]                                            | BF
            industry=Oil, Gas & Fuels                                             | E
            industry=[46, Oil, Gas & Fuels]                                       | AE
            industry=G - Wholesale and retail trade; repair of motor vehicles     | D
            exclude_industry=[G, 35-36]                                           | CEH
            countries=EU                                                          | AF
            countries=[eea; UK]                                                   | ABDF
            countries=North\u00A0America                                          | CE
            countries=[{Isles: [GB, IE]}, MX]                                     | DH
            """)
    void aListKeepsWhatItMeans(String screen, String kept) {
        Examined found = search(screen);
        assertThat(found.matrix().values().stream()
                        .filter(Decision::accepted)
                        .map(Decision::firmId)
                        .collect(joining()))
                .isEqualTo(kept);
        assertThat(found.finding().cautions()).noneMatch(caution -> caution.code() == MessageCode.TERMS_UNMATCHED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            exclude_words=[holdnig, bank]  | Under exclude_words, no firm that was searched matches "holdnig".
            industry=[46, 5-12, Oil]       | Under industry, no firm that was searched matches "5-12", "Oil".
            countries=[EU, Baltics, XX]    | Under countries, no firm that was searched matches "Baltics", "XX".
            status=active                  | Under status, no firm that was searched matches "active".
            independence=A                 | Under independence, no firm that was searched matches "A".
            industry=G                     | a letter is read as a section of NACE Rev. 2: G is 45-47.
            """)
    void whatMatchesNothingOrRestsOnAReadingIsSaid(String screen, String warning) {
        assertThat(search(screen).range().warnings()).anyMatch(text -> text.contains(warning));
    }

    @Test
    void aRegionIsStoredWithItsCountriesAndReadsBackTheSame() {
        Study study = Study.of(
                List.of("panel.csv"),
                List.of("searches.west.countries=[CH, Benelux]", "tests.tested=T", "tests.comparables=west"),
                Path.of("").toAbsolutePath());
        String stored = Json.line(study.settings());
        assertThat(stored).contains("\"countries\":[\"CH\",{\"Benelux\":[\"BE\",\"LU\",\"NL\"]}]");
        assertThat(Study.stored(stored).tests()).isEqualTo(study.tests());
        assertThat(Regions.members("EU").orElseThrow()).hasSize(27).doesNotHaveDuplicates();
        assertThat(Regions.members("EEA").orElseThrow()).hasSize(30);
    }

    @Test
    void aStudyCopiedFromAPageMayHaveNoBreakSpaces(@TempDir Path folder) throws IOException {
        String study = "panel: {files: [p.csv]}\ntests:\n  - tested: T\n    comparables: {industry: [46, 47]}\n";
        Files.writeString(folder.resolve("plain.yaml"), study);
        Files.writeString(folder.resolve("copied.yaml"), study.replace(' ', '\u00A0'));
        assertThat(Study.of(List.of("copied.yaml"), List.of(), folder).tests())
                .isEqualTo(Study.of(List.of("plain.yaml"), List.of(), folder).tests());
    }

    private static Examined search(String screen) {
        return screen.startsWith("industry")
                ? Examined.of(FIRMS, "comparables." + screen)
                : Examined.of(FIRMS, "comparables.industry=all", "comparables." + screen);
    }

    private static Firm firm(String id, String name, String industry, String country) {
        return Examined.earning(id, 5)
                .with(Attribute.NAME, name)
                .with(Attribute.INDUSTRY, industry)
                .with(Attribute.COUNTRY, country)
                .build();
    }
}
