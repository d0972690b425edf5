package org.equirange.app.review;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.equirange.app.workspace.Workspace;
import org.equirange.method.price.RowReview;
import org.equirange.method.range.review.CandidatePool;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Study;

/** A search of a study as it is now, for one tested party, with its number of decisions. It is of companies, or of the rows of a table. */
public record Reviewable(ReviewTarget target, String name, String subject, int decisions, boolean ofRows) {
    private static final int MAX_OF_ONE_ENTRY = 200;

    /** Those whose parties the study's latest run has. */
    public static List<Reviewable> all(Workspace workspace, String studyFile) {
        Study study = workspace.study(workspace.studyFile(studyFile));
        return workspace.readLatestRun(study, run -> all(studyFile, study, run)).orElse(List.of());
    }

    private static List<Reviewable> all(String studyFile, Study study, StoredRun run) {
        List<Reviewable> searches = new ArrayList<>();
        for (int entry = 0; entry < study.tests().size(); entry++) {
            Request request = study.tests().get(entry);
            Set<String> firms = new LinkedHashSet<>(request.firms());
            request.group().ifPresent(group -> firms.addAll(run.panel().membersOf(group)));
            for (Firm firm : firms.stream()
                    .limit(MAX_OF_ONE_ENTRY)
                    .flatMap(id -> run.panel().find(id).stream())
                    .toList()) {
                List<RangeMethod> methods = CandidatePool.searching(request.methods(), firm);
                if (!methods.isEmpty()) {
                    String title = TestMethodDescriptor.of(methods.get(0)).title(methods.get(0))
                            + (methods.size() > 1 ? " and " + (methods.size() - 1) + " more" : "");
                    searches.add(new Reviewable(
                            new ReviewTarget(studyFile, entry, firm.id()),
                            Vocabulary.name(firm),
                            title,
                            methods.get(0).search().reviews().size(),
                            false));
                }
                for (Method method : request.methods().stream()
                        .filter(RowReview::covers)
                        .limit(1)
                        .toList()) {
                    String title = TestMethodDescriptor.of(method.forTested(Optional.of(firm)))
                            .title(method.forTested(Optional.of(firm)));
                    searches.add(new Reviewable(
                            new ReviewTarget(studyFile, entry, firm.id()),
                            Vocabulary.name(firm),
                            title,
                            RowReview.decisionsOf(method).size(),
                            true));
                }
            }
        }
        return searches;
    }
}
