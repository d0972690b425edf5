package org.equirange.read.pipeline;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.VendorSearch;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Profiles;
import org.equirange.read.formats.Containers;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.values.Dialect;
import org.equirange.support.Refusal;

/**
 * Reads the sheet on which an export of Orbis or of its sister databases describes its search. The sheet also names the
 * vendor's user, who is not read.
 */
public final class VendorSearchReader {
    private static final int MAX_ROWS = 500;
    private static final Pattern WORKBOOK = Pattern.compile("(?is).*\\.xls[xm]?(\\.gz)?");
    private static final Pattern PRODUCT = label("product name|nombre del producto|nome (del )?prodotto|produktname");
    private static final Pattern RELEASE =
            label("data update|actualización datos|aggiornamento (dei )?dati|datenupdate");
    private static final Pattern EXPORTED =
            label("export date|fecha de exportación|data (di )?esportazione|exportdatum");
    private static final Pattern TOTAL = label("total|totale|gesamt|итого");
    private static final Pattern LOGIC = Pattern.compile("(?iu).*(boolean|boolesch|логическ).*");
    private static final Pattern ALL_STEPS = Pattern.compile("(?iu)[^:]*: ?\\d+( (and|y|e|und|et|и) \\d+)*");
    private static final Pattern STEP = Pattern.compile("(?s)\\d{1,3}\\.(?!\\d)\\s*(.*)");
    private static final Pattern COUNT = Pattern.compile("\\d{1,12}|\\d{1,3}([.,'\\h]\\d{3}){1,3}");

    private VendorSearchReader() {}

    /** One for each workbook among the panel's files that has such a sheet. */
    public static List<VendorSearch> read(List<Path> files) {
        List<String> names = Profiles.shipped().stream()
                .flatMap(profile -> profile.all(Profile.Property.SKIP_SHEETS).stream())
                .toList();
        return Containers.open(files).stream()
                .filter(source -> WORKBOOK.matcher(source.name()).matches())
                .flatMap(source -> visibleSheets(source).stream())
                .filter(grid -> grid.sheet()
                        .filter(sheet -> names.stream().anyMatch(sheet::equalsIgnoreCase))
                        .isPresent())
                .map(VendorSearchReader::read)
                .filter(search -> !search.product().isEmpty() || !search.steps().isEmpty())
                .toList();
    }

    /** The panel's reader has opened the same file, so all that can be wrong is that every sheet is hidden. */
    private static List<Grid> visibleSheets(Source source) {
        try {
            return InputFormat.grids(source, Dialect.detected("panel"));
        } catch (Refusal noneVisible) {
            return List.of();
        }
    }

    private static VendorSearch read(Grid sheet) {
        List<List<String>> rows = new ArrayList<>();
        try (Rows all = sheet.open()) {
            for (CellRow row = all.next(); row != null && rows.size() < MAX_ROWS; row = all.next()) {
                rows.add(row.texts().stream()
                        .map(String::strip)
                        .filter(text -> !text.isEmpty())
                        .toList());
            }
        }
        rows.removeIf(List::isEmpty);
        String day = value(rows, EXPORTED).replaceFirst("[ T]\\d{1,2}:\\d\\d.*", "");
        return new VendorSearch(sheet.source().name(), value(rows, PRODUCT), value(rows, RELEASE), day, steps(rows));
    }

    /** How the steps combine is a step of its own, unless it only says that all of them apply. */
    private static List<VendorSearch.Step> steps(List<List<String>> rows) {
        List<VendorSearch.Step> steps = new ArrayList<>();
        String logic = "";
        for (List<String> row : rows) {
            Matcher numbered = STEP.matcher(row.get(0));
            if (numbered.matches()) {
                steps.add(step(numbered.group(1), row.subList(1, row.size())));
            } else if (LOGIC.matcher(row.get(0)).matches()) {
                logic = String.join(": ", row);
            } else if (TOTAL.matcher(row.get(0)).matches() && !steps.isEmpty()) {
                OptionalLong total = count(row.get(row.size() - 1));
                boolean plain = ALL_STEPS.matcher(logic).matches()
                        && total.equals(steps.get(steps.size() - 1).remaining());
                if (!logic.isEmpty() && !plain) {
                    steps.add(new VendorSearch.Step(logic, total));
                }
                break;
            }
        }
        return steps;
    }

    /** A step ends with two counts: the companies that meet it alone, and those that are left in the search. */
    private static VendorSearch.Step step(String label, List<String> cells) {
        int n = cells.size();
        boolean counted = n >= 2
                && count(cells.get(n - 2)).isPresent()
                && count(cells.get(n - 1)).isPresent();
        String criterion = Stream.concat(Stream.of(label), cells.stream().limit(counted ? n - 2 : n))
                .filter(text -> !text.isEmpty())
                .collect(joining(": "));
        return new VendorSearch.Step(criterion, counted ? count(cells.get(n - 1)) : OptionalLong.empty());
    }

    private static OptionalLong count(String cell) {
        return COUNT.matcher(cell).matches()
                ? OptionalLong.of(Long.parseLong(cell.replaceAll("\\D", "")))
                : OptionalLong.empty();
    }

    private static String value(List<List<String>> rows, Pattern label) {
        return rows.stream()
                .filter(row -> row.size() > 1 && label.matcher(row.get(0)).matches())
                .map(row -> row.get(1))
                .findFirst()
                .orElse("");
    }

    private static Pattern label(String words) {
        return Pattern.compile("(?iu)(" + words + ") ?:?");
    }
}
