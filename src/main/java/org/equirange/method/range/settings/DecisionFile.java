package org.equirange.method.range.settings;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.pricing.search.Review;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.Records;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Texts;
import org.equirange.study.Value;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/**
 * A reviewer's file of {@code firm_id, decision, reason}, and optionally {@code name, overrides, code, reviewer, date, url}. A
 * row with an empty decision is not yet reviewed.
 */
public final class DecisionFile {
    /** Starts the key of a screen on the rows of a user's table, which the column's name ends. */
    public static final String COLUMN_SCREEN = "where.";

    private static final Set<String> ACCEPTS = Set.of("accept", "accepted", "yes", "true");
    private static final Set<String> REJECTS = Set.of("reject", "rejected", "no", "false");

    private static final Optional<Role> NAME = Optional.of(new Role.Text(Attribute.NAME));

    private DecisionFile() {}

    public static Map<String, Review> read(Path file) {
        return read(file, "");
    }

    /** Without a column firm_id, one under {@code idHeader} holds the identifiers. */
    static Map<String, Review> read(Path file, String idHeader) {
        Map<String, Review> reviews = new HashMap<>();
        ToIntFunction<List<String>> ids = header -> {
            List<String> folded = header.stream().map(Texts::fold).toList();
            int own = idHeader.isEmpty() || folded.contains("firmid") ? -1 : folded.indexOf(Texts.fold(idHeader));
            return own < 0 ? firmColumn(header) : own;
        };
        Predicate<CellRow> isHeader = row -> hasDecisions(row) && ids.applyAsInt(row.texts()) >= 0;
        Grid grid = Records.grid(file, isHeader);
        List<String> headers = grid.head().stream()
                .filter(isHeader)
                .map(CellRow::texts)
                .findFirst()
                .orElse(List.of());
        int firmColumn = ids.applyAsInt(headers);
        int nameColumn = nameColumn(headers);
        checkQuotes(grid);
        checkColumns(file, headers);
        Records.read(grid, isHeader, (header, row) -> {
            String place = file.getFileName() + ", line " + row.line();

            String firm = firmColumn < 0 ? cell(file, header, row, "firm_id") : firm(row.text(firmColumn));
            String decision = cell(file, header, row, "decision");
            String code = optional(header, row, "code").orElse("");
            String written = cell(file, header, row, "reason");
            String reason = written.isEmpty() ? code : written;
            if (decision.isEmpty()) {
                return;
            }
            boolean accepted = ACCEPTS.contains(decision.toLowerCase(Locale.ROOT));
            if (!accepted && !REJECTS.contains(decision.toLowerCase(Locale.ROOT))) {
                throw Refusal.input(place + ", column \"decision\": \"" + decision
                        + "\" is not a decision. Write accept or reject.");
            }
            if (firm.isEmpty() || reason.isEmpty()) {
                throw Refusal.input(place + ", column \"" + (firm.isEmpty() ? "firm_id" : "reason")
                        + "\" is empty. Every decision needs a firm and a reason.");
            }
            Optional<List<String>> overrides;
            try {
                overrides = optional(header, row, "overrides").map(DecisionFile::overrides);
            } catch (IllegalArgumentException e) {
                throw Refusal.input(place + ", column \"overrides\": " + e.getMessage());
            }
            String reviewer = optional(header, row, "reviewer").orElse("");
            String date = date(optional(header, row, "date").orElse(""));
            String url = optional(header, row, "url").orElse("");
            String name = nameColumn < 0 ? "" : text(row.text(nameColumn));
            Review earlier =
                    reviews.put(firm, new Review(accepted, reason, overrides, code, reviewer, date, url, name));
            if (earlier != null && earlier.accepted() != accepted) {
                throw Refusal.input(place + ": " + firm + " is both accepted and rejected. Keep one row for it.");
            }
        });
        return reviews;
    }

    /** Whether a row is the header of a file of decisions, and no title above that. */
    public static boolean isHeader(CellRow row) {
        return hasDecisions(row) && firmColumn(row.texts()) >= 0;
    }

    private static boolean hasDecisions(CellRow row) {
        return row.texts().stream().map(Texts::fold).anyMatch("decision"::equals);
    }

    /** The column of the best key, under any header that a panel may have for one; −1 without any. */
    public static int firmColumn(List<String> header) {
        List<Optional<Role>> roles = roles(header);
        return Role.KEYS.stream()
                .mapToInt(key -> roles.indexOf(Optional.of(key)))
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** The column of the companies' names; −1 without one, and where the names are the identifiers. */
    public static int nameColumn(List<String> header) {
        return isKeyedByName(header) ? -1 : roles(header).indexOf(NAME);
    }

    public static boolean isKeyedByName(List<String> header) {
        return roles(header).indexOf(NAME) == firmColumn(header);
    }

    /** The identifier in a cell, as the panel has it. */
    public static String firm(String cell) {
        return Value.firmIdOf(text(cell));
    }

    private static List<Optional<Role>> roles(List<String> header) {
        HeaderDictionary dictionary = PanelOptions.DEFAULT.dictionary();
        return header.stream()
                .map(text -> dictionary.recognise(text).map(Header::role))
                .toList();
    }

    private static void checkColumns(Path file, List<String> header) {
        Set<String> seen = new HashSet<>();
        for (String column : header) {
            if (!Texts.fold(column).isEmpty() && !seen.add(Texts.fold(column))) {
                throw Refusal.input(file.getFileName() + ": the column \"" + column
                        + "\" is given twice, so it is not clear which counts. Rename or remove one.");
            }
        }
    }

    /** A quote that is left open is closed by any later one, and its cell then swallows the decisions between them. */
    private static void checkQuotes(Grid grid) {
        if (grid.separator().isEmpty()) {
            return;
        }
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                if (row.isBroken()
                        || row.texts().stream()
                                .anyMatch(cell -> hasRow(cell, grid.separator().get()))) {
                    throw Refusal.input(grid.name() + ", line " + row.line()
                            + ": a quote opens here and is not closed in this row. Close it, or remove it.");
                }
            }
        }
    }

    /** Whether a later line of a cell reads like a row of decisions. */
    private static boolean hasRow(String cell, char separator) {
        return cell.lines().skip(1).anyMatch(line -> {
            List<String> cells = List.of(line.toLowerCase(Locale.ROOT).split(Pattern.quote("" + separator), -1));
            return cells.size() > 2
                    && cells.stream()
                            .map(String::strip)
                            .anyMatch(word -> ACCEPTS.contains(word) || REJECTS.contains(word));
        });
    }

    /** The screens' keys in a cell, parted by commas, semicolons or spaces. */
    static List<String> overrides(String cell) {
        List<String> keys = Stream.of(cell.toLowerCase(Locale.ROOT).split("[,;\\s]+", -1))
                .filter(key -> !key.isEmpty() && !key.equals("none"))
                .distinct()
                .toList();
        for (String key : keys) {
            if (!SearchSettings.SCREENS.contains(key) && !key.startsWith(COLUMN_SCREEN)) {
                throw new IllegalArgumentException(
                        "\"" + key + "\" is not a screen. " + Spelling.suggest(key, SearchSettings.SCREENS));
            }
        }
        return keys;
    }

    /** A workbook holds a date as a number of days. Any other date is kept as it is written. */
    private static String date(String cell) {
        return cell.matches("\\d{5}(\\.\\d+)?")
                ? DateOrder.DAY_FIRST.parse(cell).map(LocalDate::toString).orElse(cell)
                : cell;
    }

    private static String cell(Path file, CellRow header, CellRow row, String name) {
        return optional(header, row, name)
                .orElseThrow(
                        () -> Refusal.input(file.getFileName() + ", line " + header.line() + ": there is no column \""
                                + name + "\". A file of decisions has firm_id, decision and reason."));
    }

    /** Empty if the file lacks the column. */
    private static Optional<String> optional(CellRow header, CellRow row, String name) {
        int index = header.texts().stream().map(Texts::fold).toList().indexOf(Texts.fold(name));
        return index < 0 ? Optional.empty() : Optional.of(text(row.text(index)));
    }

    /** A cell's text, without the apostrophe that keeps a spreadsheet from running it as a formula. */
    public static String text(String cell) {
        return Texts.label(cell.replaceFirst("^'(?=[-=+@])", ""));
    }
}
