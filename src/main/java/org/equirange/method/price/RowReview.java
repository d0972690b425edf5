package org.equirange.method.price;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.equirange.method.range.review.DecisionSheet;
import org.equirange.method.range.review.ReviewWorkbook;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Subject;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.price.PriceFinding;
import org.equirange.pricing.price.PriceRows;
import org.equirange.pricing.price.RowSearch;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.read.cells.CellRow;
import org.equirange.read.values.Texts;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.StoredRun;
import org.equirange.store.results.MatrixRow;
import org.equirange.support.Refusal;

/** The review of a table's rows. It reads the table once, and then gives the range for any decisions without a database. */
public final class RowReview {
    /** The categories of rejections that are offered. A decisions file may have others. */
    public static final List<String> REJECT_CODES = List.of(
            "Different product or right",
            "Different market",
            "Different terms",
            "Different credit risk",
            "Not independent",
            "Exceptional circumstances",
            "Insufficient information",
            "Other");

    /** A workbook is built in memory. */
    private static final int MAX_SHEET_CELLS = 150_000;

    private static final Set<String> SHEET_HEADERS = Set.of(
            "firmid",
            "decision",
            "code",
            "reason",
            "reviewer",
            "date",
            "overrides",
            "url",
            "screensfailed",
            "priceasread");

    /**
     * A row that passes the screens, or that has a decision.
     *
     * @param cells under {@link #headers}, as the user's table shows them; blank for a decision whose row is gone
     * @param decision its identifier, name and price, the reviewer's decision, and where that leaves it
     * @param failedScreens the keys that an accept must override
     */
    public record Candidate(List<String> cells, Decision decision, List<String> failedScreens) {
        public String id() {
            return decision.firmId();
        }
    }

    /**
     * The review under one set of decisions.
     *
     * @param candidates in the order of their identifiers
     * @param test the range, the verdict and the adjustment that follow
     */
    public record Standing(List<Candidate> candidates, ReportedTest test) {}

    private final PriceTest method;
    private final Subject subject;
    private final ScreenedRows rows;

    /** Refuses a table that cannot be read. Of the panel it keeps only the counterparty. */
    public RowReview(Method test, Subject subject) {
        method = (PriceTest) test.forTested(Optional.of(subject.firm()));
        Firms parties = Firms.of(Stream.concat(
                        Stream.of(subject.firm()),
                        subject.panel().find(method.terms().counterparty()).stream())
                .toList());
        this.subject = new Subject(subject.firm(), subject.year(), parties, subject.valuer());
        rows = method.rows(subject.firm());
        if (!query().columns().containsKey(RowQuery.Column.ID)) {
            throw Refusal.usage("A decision needs an identifier. Name the column that has them under comparables.id.");
        }
    }

    /** The review of a test on a run's figures. Without a year, it takes the one that the run would. */
    public static RowReview of(StoredRun run, Method test, Firm tested, OptionalInt year) {
        int chosen = IntStream.concat(year.stream(), run.study().assumptions().yearOf(tested).stream())
                .findFirst()
                .orElseThrow(() -> Refusal.usage(tested.id() + " has no figures."));
        return new RowReview(test, new Subject(tested, chosen, run.panel(), run.correctedValuer()));
    }

    /** Whether a test has rows to review. */
    public static boolean covers(Method test) {
        return test.forTested(Optional.empty()) instanceof PriceTest priced
                && priced.comparables().isPresent();
    }

    /** The decisions that the study gives for a test that {@link #covers} is true of. */
    public static Map<String, Review> decisionsOf(Method test) {
        return ((PriceTest) test.forTested(Optional.empty()))
                .comparables()
                .orElseThrow()
                .reviews();
    }

    /** Whether two tests have the same rows, screens and decisions, and so one review. */
    public static boolean isShared(Method one, Method other) {
        return one instanceof PriceTest a
                && other instanceof PriceTest b
                && a.comparables().equals(b.comparables())
                && a.loan().equals(b.loan());
    }

    public List<String> headers() {
        return rows.table().headers();
    }

    public Standing examine(Map<String, Review> decisions) {
        RowSearch search = new RowSearch(rows, decisions, query().reviewRequired());
        List<Candidate> candidates = new ArrayList<>();
        IntStream.range(0, rows.size())
                .filter(search::isCandidate)
                .forEach(row -> candidates.add(new Candidate(
                        cells(row),
                        search.decision(row),
                        search.failedScreens(row).stream()
                                .map(PriceRows.RowScreen::key)
                                .distinct()
                                .toList())));
        for (String id : search.absent()) {
            Decision gone = new Decision(
                    id,
                    "",
                    false,
                    MessageCode.ROW_GONE.with(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    Optional.ofNullable(decisions.get(id)));
            candidates.add(new Candidate(Collections.nCopies(headers().size(), ""), gone, List.of()));
        }
        candidates.sort(Comparator.comparing(Candidate::id));
        String tested = subject.firm().id();
        PriceFinding finding = method.finding(subject, Optional.of(search), Optional.empty());
        PriceTest decided = new PriceTest(
                method.key(), method.terms(), method.base(), method.loan(), Optional.of(query().with(decisions)));
        Outcome outcome = new Outcome(
                1,
                tested,
                OptionalInt.of(subject.year()),
                decided,
                finding,
                finding.amountsIn().orElse(""));
        List<MatrixRow> matrix = candidates.stream()
                .map(row -> new MatrixRow(1, tested, row.decision(), false))
                .toList();
        return new Standing(candidates, new ReportedTest(outcome, true, matrix, false));
    }

    /** The review sheet, which is a decisions file as it stands. {@code title} says whose rows these are, and from which run. */
    public byte[] workbook(Standing standing, String title) {
        List<Candidate> candidates = standing.candidates();
        List<String> headers = headers();
        int most = MAX_SHEET_CELLS / (headers.size() + SHEET_HEADERS.size());
        if (candidates.size() > most) {
            throw Refusal.usage(Figures.count(candidates.size(), "row")
                    + " pass the screens, and a review sheet of this table holds " + Figures.amount(most)
                    + ". Narrow them with comparables.where.");
        }
        DecisionSheet<Candidate> sheet =
                new DecisionSheet<>(row -> row.decision().review(), Candidate::failedScreens);
        XSSFCellStyle words = sheet.style("@");
        sheet.text("firm_id", 18, words, Candidate::id);
        sheet.column(
                "price as read",
                11,
                sheet.style(method.terms().metric().isRate() ? "0.000%" : "#,##0.00##"),
                (row, cell) -> row.decision().value().ifPresent(cell::setCellValue));
        Set<String> taken = new HashSet<>(SHEET_HEADERS);
        int ids = query().find(RowQuery.Column.ID, rows.table()).orElseThrow();
        IntStream.range(0, headers.size()).filter(column -> column != ids).forEach(column -> {
            String header = headers.get(column);
            int width = candidates.stream()
                    .mapToInt(row -> row.cells().get(column).length())
                    .max()
                    .orElse(0);
            // A second column called date or reason would be read as the reviewer's.
            boolean free = !header.isEmpty() && taken.add(Texts.fold(header));
            sheet.text(
                    ReviewWorkbook.cellText(free ? header : header + " (column " + CellRow.columnName(column) + ")"),
                    Math.max(11, Math.min(40, width + 2)),
                    words,
                    row -> row.cells().get(column));
        });
        String note = "firm_id is the " + headers.get(ids) + " of " + rows.source()
                + ", and the white columns show that table's cells. Changing them here has no effect.";
        return sheet.write(candidates, REJECT_CODES, title, List.of(note));
    }

    /** The cells are unpacked when they are asked for, since a page shows few of many rows. */
    private List<String> cells(int row) {
        int size = headers().size();
        return new AbstractList<>() {
            @Override
            public String get(int column) {
                return rows.table().shown(row, Objects.checkIndex(column, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private RowQuery query() {
        return method.comparables().orElseThrow();
    }
}
