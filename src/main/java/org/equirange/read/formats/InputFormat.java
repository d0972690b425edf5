package org.equirange.read.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.Grid;
import org.equirange.read.values.Dialect;

/** The formats of a table. A new format is one {@link Grid} and one constant here. */
public enum InputFormat {
    XLSX(List.of("xlsx", "xlsm"), Containers::isZip, (source, dialect) -> XlsxGrid.candidates(source, dialect)),
    XLS(
            List.of("xls"),
            startsWith("\u00D0\u00CF\u0011\u00E0"),
            (source, dialect) -> XlsGrid.candidates(source, dialect)),
    PARQUET(List.of("parquet"), startsWith("PAR1[\\x00-\\x1F]"), (source, dialect) -> ParquetGrid.candidates(source)),
    STATA(
            List.of("dta"),
            startsWith("<stata_dta>|[f-s][\\x00-\\x02]\\x01"),
            (source, dialect) -> StataGrid.candidates(source, dialect)),
    SEC_COMPANY_FACTS(
            List.of("json"),
            startsWith("(\u00EF\u00BB\u00BF)?\\s*\\{\\s*[\"}]"),
            (source, dialect) -> List.of(new CompanyFactsGrid(source))),
    SEC_DATA_SET(
            List.of(),
            startsWith("adsh\ttag\tversion\t[^\n]*ddate"),
            (source, dialect) -> SecDataSetGrid.candidates(source)),
    /** Last, since it takes whatever no other format knows by its first bytes. */
    TEXT(List.of("csv", "tsv", "txt"), head -> true, (source, dialect) -> TextGrid.candidates(source, dialect));

    private static final int HEAD_BYTES = 256;
    private static final List<String> ARCHIVES = List.of("gz", "zip");
    private static final List<String> ENDINGS = Stream.concat(
                    Stream.of(values())
                            .flatMap(format -> format.endings.stream())
                            .sorted(),
                    ARCHIVES.stream())
            .toList();
    private static final Pattern ENDING = Pattern.compile("(?i)(\\.(" + String.join("|", ENDINGS) + "))+$");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> endings;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Predicate<byte[]> startsSo;

    /** A lambda, so that a format's classes and libraries are loaded only when a file needs them. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final BiFunction<Source, Dialect, List<Grid>> reader;

    InputFormat(List<String> endings, Predicate<byte[]> startsSo, BiFunction<Source, Dialect, List<Grid>> reader) {
        this.endings = endings;
        this.startsSo = startsSo;
        this.reader = reader;
    }

    /** The grids that a source may be. Its first bytes give the format; only its headers can tell which grid is meant. */
    public static List<Grid> grids(Source source, Dialect dialect) {
        return of(source).reader.apply(source, dialect);
    }

    /** Tests the first bytes, each read as one character. */
    private static Predicate<byte[]> startsWith(String regex) {
        Pattern start = Pattern.compile(regex);
        return head -> start.matcher(new String(head, ISO_8859_1)).lookingAt();
    }

    static InputFormat of(Source source) {
        byte[] head = source.head(HEAD_BYTES);
        return Stream.of(values())
                .filter(format -> format.startsSo.test(head))
                .findFirst()
                .orElseThrow();
    }

    /** A source's name without its folders and endings. */
    public static String stem(Source source) {
        return stem(source.name().substring(source.name().lastIndexOf('/') + 1));
    }

    public static String stem(String fileName) {
        return ENDING.matcher(fileName).replaceFirst("");
    }

    /** Whether a file can be read only together with others among these. */
    public static boolean isPartOfSet(Path file, List<Path> files) {
        return SecDataSetGrid.isPart(file, files);
    }

    /** Whether a name has one of this format's endings. */
    boolean names(String fileName) {
        String lower = fileName.toLowerCase(Locale.ROOT);
        return endings.stream().anyMatch(ending -> lower.endsWith("." + ending));
    }

    static boolean hasEnding(String fileName) {
        return ENDING.matcher(fileName).find();
    }

    /** For messages. */
    static String endings() {
        return String.join(", ", ENDINGS);
    }
}
