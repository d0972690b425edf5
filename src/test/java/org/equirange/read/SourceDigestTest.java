package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.pipeline.PanelAssembler;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.read.rows.FirmRows;
import org.equirange.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A night that keeps each firm whose source digest is unchanged gives what one that assembles every firm gives. All figures are invented. */
class SourceDigestTest {
    private static final String HEADER =
            "firm_id,year,name,industry,revenue,cogs,gross_profit,net_income,total_assets,total_liabilities,equity";
    private static final int COGS = 5;
    /** This cuts the file into some ten parts, whose ends move with each edit. */
    private static final int PART_BYTES = 5 << 10;

    @TempDir
    private Path folder;

    private final List<String> rows = new ArrayList<>();
    private final List<Path> others = new ArrayList<>();
    private PanelOptions options = PanelOptions.DEFAULT;
    private String titles = "";

    /** What a night gives, with the digests of the firms that have no problem, and the number of firms that it kept. */
    private record Night(
            SortedMap<String, Firm> firms, List<Problem> problems, long rows, Map<String, Long> digests, int kept) {}

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void eachNightEqualsAReadingFromScratch(long seed) {
        Random random = new Random(seed);
        fill(random);
        Night night = read(Optional.empty());
        int spared = 0;
        for (int i = 0; i < 25; i++) {
            IntStream.rangeClosed(0, random.nextInt(3)).forEach(edit -> edit(random));
            night = readAndCompare(night);
            spared += night.kept() > 0 ? 1 : 0;
        }
        assertThat(spared).as("nights that kept firms").isGreaterThan(15);
    }

    @Test
    void oneRestatedFirmLeavesNearlyAllOthersAsTheyWere() {
        fill(new Random(4));
        Night first = read(Optional.empty());
        set(400, 7, "123456");
        assertThat(readAndCompare(first).kept()).isBetween(185, 199);
    }

    /** Half of the costs are negative, and one more turns the majority. The text of all other firms is the same. */
    @Test
    void oneRowCanChangeHowAllOthersAreRead() {
        fill(new Random(5));
        IntStream.range(0, rows.size() / 2).forEach(row -> set(row, COGS, "-600"));
        Night first = read(Optional.empty());
        set(rows.size() / 2, COGS, "-600");
        Night second = readAndCompare(first);
        assertThat(first.firms().get("F1000").figure(Field.COGS, 2024)).hasValue(-600);
        assertThat(second.firms().get("F1000").figure(Field.COGS, 2024)).hasValue(600);
    }

    @Test
    void aUnitInTheTitleChangesHowAllRowsAreRead() {
        fill(new Random(6));
        titles = "Amounts in thousands\n";
        Night first = read(Optional.empty());
        titles = "Amounts in millions\n";
        assertThat(readAndCompare(first).firms().get("F1100").figure(Field.REVENUE, 2024))
                .hasValue(1e9);
    }

    @Test
    void aRowOfTotalsIsJudgedByAllRows() {
        fill(new Random(7));
        Night first = read(Optional.empty());
        rows.add("Total,2024,,4610,200000,120000,80000,9000,100000,60000,40000");
        Night second = readAndCompare(first);
        assertThat(second.firms()).doesNotContainKey("Total");
        set(3, 7, "1");
        assertThat(readAndCompare(second).firms()).doesNotContainKey("Total");
    }

    @Test
    void laterYearsOfOtherFirmsOutdateAFirm() {
        fill(new Random(8));
        Night first = read(Optional.empty());
        IntStream.range(0, 20).forEach(firm -> rows.add("Z" + firm + ",2027,Z,4610,1000,600,400,50,500,300,200"));

        assertThat(readAndCompare(first)
                        .firms()
                        .get("F1000")
                        .year(2024)
                        .orElseThrow()
                        .extras()
                        .outdated())
                .isTrue();
    }

    @Test
    void aCountrysFigureAndAKeptCellReachUnchangedRows() {
        fill(new Random(9));
        options = Study.of(List.of("panel.csv"), List.of("panel.keep=gdp,treat"), folder)
                .inputs()
                .options();
        others.add(new Cli(folder).write("firms.csv", "firm_id,country,treat\nF1000,DE,0\n"));
        others.add(new Cli(folder).write("countries.csv", "country,year,gdp\nDE,2024,1\n"));
        Night first = read(Optional.empty());
        new Cli(folder).write("countries.csv", "country,year,gdp\nDE,2024,2\n");
        Night second = readAndCompare(first);
        new Cli(folder).write("firms.csv", "firm_id,country,treat\nF1000,DE,1\n");
        Night third = readAndCompare(second);

        assertThat(third.kept()).isEqualTo(199);
        assertThat(third.firms().get("F1000").year(2024).orElseThrow().extras().kept())
                .isEqualTo(Map.of("gdp", 2.0, "treat", 1.0));
    }

    private void fill(Random random) {
        IntStream.range(1000, 1200).forEach(firm -> rows.addAll(rowsOf("F" + firm, random)));
    }

    private static List<String> rowsOf(String id, Random random) {
        return IntStream.rangeClosed(2021, 2024)
                .mapToObj(year -> id + "," + year + ",Firm " + id + ",4610,1000,600,400," + random.nextInt(20, 80)
                        + ",500,300,200")
                .toList();
    }

    private void edit(Random random) {
        int row = random.nextInt(rows.size() - 40);
        int near = row + random.nextInt(40);
        switch (random.nextInt(12)) {
            case 0 -> rows.remove(row);
            case 1 -> rows.subList(row, row + 10).clear();
            case 2 -> rows.addAll(row, rowsOf(rows.get(row).substring(0, 5) + "x" + random.nextInt(99), random));
            case 3 -> rows.add(near, rows.remove(row));
            case 4 -> rows.add(near, rows.get(row));
            case 5 -> {
                rows.add(near, rows.get(row));
                set(near, 7, "999");
            }
            case 6 -> set(row, 7, "twelve");
            // These two fail a check: one that is listed for the table with its first line, and one for the firm.
            case 7 -> set(row, 6, "100");
            case 8 -> set(row, 10, "900");
            case 9 -> set(row, 2, "\"Two\nlines\"");
            case 10 -> rows.addAll(row + 20, List.copyOf(rows.subList(row, row + 20)));
            default -> set(row, 7, String.valueOf(random.nextInt(100_000)));
        }
    }

    private void set(int row, int column, String text) {
        String[] cells = rows.get(row).split(",", -1);
        cells[column] = text;
        rows.set(row, String.join(",", cells));
    }

    private Night readAndCompare(Night before) {
        Night night = read(Optional.of(before));
        Night scratch = read(Optional.empty());
        assertThat(night.firms()).isEqualTo(scratch.firms());
        assertThat(night.problems()).isEqualTo(scratch.problems());
        assertThat(night.rows()).isEqualTo(scratch.rows());
        assertThat(night.digests()).isEqualTo(scratch.digests());
        return night;
    }

    private Night read(Optional<Night> before) {
        Path file = new Cli(folder).write("panel.csv", titles + HEADER + "\n" + String.join("\n", rows) + "\n");
        Map<String, Long> known = before.map(Night::digests).orElse(Map.of());
        try (PanelReader reader = new PanelReader(
                PanelReader.plan(Stream.concat(Stream.of(file), others.stream()).toList(), options),
                Comparator.naturalOrder(),
                count -> {},
                PART_BYTES)) {
            SortedMap<String, Firm> firms = new TreeMap<>();
            List<Problem> problems = new ArrayList<>();
            Map<String, Long> digests = new TreeMap<>();
            PanelAssembler assembler = new PanelAssembler(reader.parsed());
            byte[] salt = assembler.fingerprint().getBytes(StandardCharsets.UTF_8);
            int kept = 0;
            for (Iterator<FirmRows> all = reader.firmRows(); all.hasNext(); ) {
                FirmRows firm = all.next();
                OptionalLong digest = assembler.digest(firm, salt);
                if (digest.isPresent() && Long.valueOf(digest.getAsLong()).equals(known.get(firm.key()))) {
                    firms.put(firm.key(), before.orElseThrow().firms().get(firm.key()));
                    digests.put(firm.key(), digest.getAsLong());
                    kept++;
                    continue;
                }
                PanelItem item = assembler.assemble(firm);
                problems.addAll(item.problems());
                item.firm().ifPresent(whole -> firms.put(whole.id(), whole));
                if (item.firm().isPresent() && item.problems().isEmpty()) {
                    digests.put(firm.key(), digest.orElseThrow());
                }
            }
            return new Night(firms, problems, reader.parsed().rows(), digests, kept);
        }
    }
}
