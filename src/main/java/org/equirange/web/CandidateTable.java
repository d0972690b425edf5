package org.equirange.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.document.Strings;
import org.equirange.document.TableCell;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.CandidateColumn;
import org.equirange.method.range.review.Likeness;
import org.equirange.panel.Attribute;
import org.springframework.web.servlet.ModelAndView;

/** The review of companies as a table. A column that no candidate has anything for is left out. */
record CandidateTable(ReviewScreen screen) {
    private static final int MAX_DESCRIPTION = 220;

    ModelAndView page(ReviewTable table) {
        ReviewView view = screen.view();
        List<Candidate> all = view.sorted(screen.state());
        List<ReviewTable.Column<Candidate>> columns = new ArrayList<>();
        for (Attribute attribute : List.of(Attribute.COUNTRY, Attribute.INDUSTRY)) {
            if (all.stream()
                    .anyMatch(candidate -> !candidate.firm().text(attribute).isEmpty())) {
                columns.add(ReviewTable.Column.plain(
                        attribute.key(),
                        Strings.capital(attribute.key()),
                        false,
                        candidate -> candidate.firm().text(attribute)));
            }
        }
        if (all.stream().anyMatch(candidate -> !Likeness.text(candidate.firm()).isEmpty())) {
            columns.add(new ReviewTable.Column<>(
                    ReviewView.LIKENESS,
                    "Description, by likeness",
                    "words",
                    candidate -> screen.pieces(
                            candidate.firm(), Strings.clip(Likeness.text(candidate.firm()), MAX_DESCRIPTION))));
        }
        for (CandidateColumn column :
                CandidateColumn.of(screen.state().standing(), screen.state().isBlind())) {
            columns.add(ReviewTable.Column.plain(
                    column.key(),
                    column.label(),
                    true,
                    candidate -> TableCell.of(column.value().apply(candidate), column.show()::apply)
                            .text()));
        }
        ModelAndView page = screen.frame("candidates", Optional.empty())
                .addObject("route", "candidates")
                .addObject("otherView", view.link(""));
        return table.fill(
                page,
                all.stream().filter(view::admits).toList(),
                "Company",
                candidate -> new ReviewTable.Who(
                        candidate.firm().id(),
                        candidate.name(),
                        view.link(candidate.firm().id()),
                        candidate.change().label(),
                        candidate.review()),
                columns);
    }
}
