package org.equirange.app;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.method.price.RowReview;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.CandidateChange;
import org.equirange.method.range.review.CandidatePool;
import org.equirange.method.range.review.ReviewWorkbook;
import org.equirange.method.range.settings.DecisionFile;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.pricing.search.Screen;
import org.equirange.pricing.search.Search;
import org.equirange.report.model.StoredRun;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;

/**
 * The review sheet of one tested party, from a stored run.
 *
 * @param carried how many decisions came from the sheet that was there, and differ from the run's
 * @param otherSearches the tests of the firm or of its segments that have another search, and so another sheet
 */
public record WriteReviewSheet(
        long runId, Deliverable.Saved saved, int candidates, long undecided, long carried, List<Integer> otherSearches)
        implements Answer {

    /** Without a test's number, it takes the party's first search. Decisions in a sheet that is already there are kept. */
    public static WriteReviewSheet of(StoredRun run, String name, Optional<Integer> number, Path folder) {
        Firm named = run.panel().lookUp(name);
        List<Outcome> tests = run.outcomes().stream()
                .filter(test -> named.covers(test.tested()))
                .filter(test ->
                        !CandidatePool.searching(List.of(test.method()), named).isEmpty()
                                || RowReview.covers(test.method()))
                .toList();
        Outcome chosen = tests.stream()
                .filter(test -> number.isEmpty() || number.get() == test.test())
                .findFirst()
                .orElseThrow(() -> Refusal.usage("Run " + run.run().id() + " has no test "
                        + number.map(n -> n + " ").orElse("") + "that searches for comparables of " + named.id()
                        + ". tests.csv lists the tests, and the study file sets them."));
        Firm firm = run.panel().find(chosen.tested()).orElseThrow();
        Outcome first = tests.stream()
                .filter(test -> test.tested().equals(firm.id()))
                .findFirst()
                .orElseThrow();
        String file =
                fileName(PartyNames.of(firm, run) + (sharesSearch(chosen, first) ? "" : "-test-" + chosen.test()));
        Map<String, Review> stored = chosen.method() instanceof RangeMethod range
                ? range.search().reviews()
                : RowReview.decisionsOf(chosen.method());
        Map<String, Review> reviews = new HashMap<>(stored);
        Map<String, Review> carried = new HashMap<>(
                Deliverable.isEdited(folder.resolve(file)) ? DecisionFile.read(folder.resolve(file)) : Map.of());
        reviews.putAll(carried);
        stored.forEach((id, old) -> carried.computeIfPresent(
                id,
                (key, now) -> old.accepted() == now.accepted() && old.reason().equals(now.reason()) ? null : now));
        Drafted sheet = chosen.method() instanceof RangeMethod
                ? ofFirms(file, run, firm, chosen, tests, reviews)
                : ofRows(file, run, firm, chosen, reviews);
        Stream<Outcome> others = tests.stream().filter(test -> !sharesSearch(test, chosen));
        return new WriteReviewSheet(
                run.run().id(),
                sheet.file().saveIn(folder, !carried.isEmpty()),
                sheet.reviews().size(),
                sheet.reviews().stream().filter(Optional::isEmpty).count(),
                carried.size(),
                others.map(Outcome::test).toList());
    }

    /** A sheet, with each of its candidates' decisions. */
    private record Drafted(Deliverable file, List<Optional<Review>> reviews) {}

    private static Drafted ofFirms(
            String file, StoredRun run, Firm firm, Outcome chosen, List<Outcome> tests, Map<String, Review> reviews) {
        List<RangeMethod> decided = Stream.concat(
                        Stream.of(chosen),
                        tests.stream().filter(test -> test.test() != chosen.test() && sharesSearch(test, chosen)))
                .map(test -> (RangeMethod) test.method())
                .map(method -> method.with(method.search().with(reviews)))
                .toList();
        CandidatePool.Standing standing = new CandidatePool(run, firm, chosen.year(), decided).examine(decided);
        return new Drafted(
                sheet(file, firm, run.run().id(), standing),
                standing.candidates().stream().map(Candidate::review).toList());
    }

    private static Drafted ofRows(String file, StoredRun run, Firm firm, Outcome chosen, Map<String, Review> reviews) {
        RowReview review = RowReview.of(run, chosen.method(), firm, chosen.year());
        RowReview.Standing standing = review.examine(reviews);
        String title = "Candidates for " + firm.id() + " in run " + run.run().id() + ": "
                + standing.test().subject();
        return new Drafted(
                new Deliverable(file, review.workbook(standing, title)),
                standing.candidates().stream()
                        .map(row -> row.decision().review())
                        .toList());
    }

    public static Deliverable sheet(Firm tested, long runId, CandidatePool.Standing standing) {
        return sheet(fileName(PartyNames.of(tested)), tested, runId, standing);
    }

    /** A decision on a firm that the panel no longer has keeps its row. */
    private static Deliverable sheet(String file, Firm tested, long runId, CandidatePool.Standing standing) {
        Map<String, Review> absent = new TreeMap<>(
                standing.tests().get(0).method(RangeMethod.class).search().reviews());
        List<Candidate> rows = new ArrayList<>(standing.candidates());
        rows.forEach(row -> absent.remove(row.firm().id()));
        absent.forEach((id, review) -> rows.add(new Candidate(
                new Firm(id, Map.of(Attribute.NAME, review.name()), List.of()),
                Optional.of(review),
                Decision.absent(id),
                List.of(),
                CandidateChange.GONE,
                false)));
        String title = "Candidates for " + tested.id() + ", with the figures of run " + runId;
        return new Deliverable(file, ReviewWorkbook.write(rows, standing, title));
    }

    private static String fileName(String party) {
        return "review-" + party + ".xlsx";
    }

    private static boolean sharesSearch(Outcome one, Outcome other) {
        if (!(one.method() instanceof RangeMethod && other.method() instanceof RangeMethod)) {
            return one.tested().equals(other.tested()) && RowReview.isShared(one.method(), other.method());
        }
        Function<Outcome, List<Object>> key = test -> {
            Search search = ((RangeMethod) test.method()).search();
            return List.of(
                    test.tested(),
                    test.year(),
                    search.firms(),
                    search.ownIndustry(),
                    search.reviews(),
                    search.years(),
                    search.screens().stream().map(Screen::criterion).toList());
        };
        return key.apply(one).equals(key.apply(other));
    }

    @Override
    public Content text() {
        String kept = " It keeps " + Figures.count(carried, "decision") + " of the earlier sheet that run " + runId
                + " does not have.";
        String others = otherSearches.stream().map(String::valueOf).collect(joining(", "));
        return saved.text()
                .say(
                        Figures.count(candidates, "candidate") + ", " + Figures.amount((double) undecided)
                                + " without a decision." + (carried == 0 ? "" : kept)
                                + " Fill in the yellow columns, name the file under comparables.decisions in the study, and run it again.")
                .say(
                        others.isEmpty()
                                ? ""
                                : "The firm has another search in test " + others + ". --test N writes that sheet.");
    }

    @Override
    public JsonObject json() {
        return Json.object("run_id", runId)
                .with("file", saved.file())
                .with("moved_aside", saved.movedAside())
                .with("candidates", candidates)
                .with("undecided", undecided);
    }
}
