package org.equirange.web;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.equirange.app.inspect.Notice;
import org.equirange.app.preview.EntityPreview;
import org.equirange.document.Content;
import org.equirange.document.HtmlRenderer;
import org.equirange.document.Strings;
import org.equirange.method.range.localfile.Criteria;
import org.equirange.panel.Figures;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportedTest;

/**
 * What stands beside a form, and follows it as it is typed.
 *
 * @param steps those of a search's funnel
 * @param html drawn from blocks, which escapes the user's text
 */
record Preview(List<Funnel> steps, String html, List<Note> notes) {
    static final Preview NONE = new Preview(List.of(), "", List.of());

    /** A step of a search. {@code href} is "" for one that removed nothing. */
    record Funnel(String criterion, String change, String remaining, String href) {}

    /** A remark of the reader's. Its level is also a class of the styles. */
    record Note(String level, String label, String text) {
        static List<Note> of(List<Notice> notices) {
            return notices.stream()
                    .map(notice -> new Note(
                            notice.level().key(), Strings.capital(notice.level().key()), PlainWords.of(notice.text())))
                    .toList();
        }
    }

    static Preview saying(String words) {
        return new Preview(List.of(), HtmlRenderer.fragment(new Content().aside(words), ""), List.of());
    }

    static Preview of(EntityPreview entity) {
        return new Preview(List.of(), HtmlRenderer.fragment(entity.figures(), ""), Note.of(entity.notices()));
    }

    /** A hidden result is that of a blind review. {@code link} gives the address of the firms that a step removed. */
    static Preview of(ReportedTest test, boolean isHidden, IntFunction<String> link) {
        List<FunnelStep> funnel = test.funnel();
        List<Funnel> steps = IntStream.range(0, funnel.size())
                .mapToObj(i -> {
                    FunnelStep step = funnel.get(i);
                    boolean none = step.removed() == 0;
                    boolean opens = !none && test.outcome().finding() instanceof RangeFinding;
                    return new Funnel(
                            criterion(step),
                            none ? "" : Figures.signed((double) -step.removed()),
                            Figures.amount((double) step.remaining()),
                            opens ? link.apply(i) : "");
                })
                .toList();
        Content result = new Content();
        if (isHidden) {
            result.aside("The review is blind, so the range stays hidden until every candidate is decided.");
        } else {
            test.descriptor().picture(test).ifPresent(result::chart);
            result.say(PlainWords.of(test.conclusion(Audience.PAGE))).warn(PlainWords.of(test.warnings(Audience.PAGE)));
        }
        return new Preview(steps, HtmlRenderer.fragment(result, ""), List.of());
    }

    /** A local file leaves the client out of its first step. Here every count is the funnel's own. */
    static String criterion(FunnelStep step) {
        return switch (step.criterion().code()) {
            case STEP_ALL -> "Companies in the study's files";
            case STEP_GROUP -> "Neither the tested party nor of its group";
            default -> Criteria.step(step.criterion());
        };
    }

    boolean hasSteps() {
        return !steps.isEmpty();
    }
}
