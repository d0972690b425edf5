package org.equirange.pricing.message;

import java.util.stream.Stream;
import org.equirange.panel.Keyed;

/**
 * Every reason, funnel step, warning and conclusion of a test. Stored runs hold these names and the order of their
 * arguments, so a code is never renamed and its placeholders never move.
 */
public enum MessageCode {
    /** Words that have no code, such as those of a screen from outside this library. */
    TEXT("{text}"),

    // Steps of a search.
    STEP_ALL("all firms"),
    STEP_NAMED("named firms"),
    STEP_GROUP("the tested firm and its group"),
    STEP_REVIEW("rejected by a reviewer"),
    STEP_SCREEN("{setting}: {criterion}"),
    STEP_RATIO("{setting}: {fields} {bounds}"),
    STEP_INDICATOR("no {indicator} for {period}"),

    // Reasons in the accept/reject matrix.
    PASSED("Passed every screen"),
    NAMED("Named in the study"),
    ABSENT("Named, but not in the panel"),
    REVIEWED("Reviewer: {reason}"),
    TESTED_FIRM("The tested firm itself"),
    IN_GROUP("In the tested firm's group"),
    ATTRIBUTE_MISSING("No {attribute} is given"),
    ATTRIBUTE_OTHER("Its {attribute} {value} is not in {codes}"),
    INDUSTRY_OTHER("Industry {industry} is not in {codes}"),
    INDUSTRY_EXCLUDED("Industry {industry} is excluded"),
    WORD_FOUND("Its name or description has \"{word}\""),
    WORD_MISSING("Its name and description have none of: {words}"),
    FIGURE_MISSING("No {fields} for {period}"),
    REVENUE_OUTSIDE("Mean revenue of {amount} is not {bounds}"),
    RATIO_OUTSIDE("Its {fields} of {value} is not {bounds}"),
    FEW_YEARS("Only {years} of data in {period}"),
    LOSSES("Operating losses in {years} of {period}"),
    INDICATOR_MISSING("No {indicator}: {gap}"),

    // Warnings.
    NO_INDUSTRY("{firm} has no industry, so firms of every industry are candidates."),
    NOT_IN_PANEL("Named or reviewed, but not in the panel: {firms}."),
    FEW_COMPARABLES("The range rests on only {n} comparables."),
    CONVENTION_REVERSES("Under percentiles of {convention} the verdict would be {verdict}."),
    ONE_DECIDES("Dropping one comparable would change the verdict ({decisive} of {n} would do so)."),
    FEW_TESTED_YEARS("{firm} has figures for only {years} of the {length} years."),

    // Conclusions.
    PLACED(
            "Its {indicator} of {value} in {period} is {place} the {rule} range of {lower} to {upper} ({n} comparables)."),
    PLACED_UNDATED("Its {indicator} of {value} is {place} the {rule} range of {lower} to {upper} ({n} comparables)."),
    NO_RANGE("No range: the {rule} rule needs {needed} comparables, and the step \"{step}\" left {left}."),
    EXAMPLE_GAP("For {firm}, {gap}."),
    NO_ADJUSTMENT("No adjustment is due."),
    NO_TARGET("No comparable has figures for {year}, so there is no target to adjust to."),
    UNREACHABLE("No change in {side} brings {year} to {goal}."),
    WRONG_WAY(
            "No adjustment is due: bringing {year} from {value} to {goal} would not move the average toward the range."),
    ADJUST("Adjust {year} profit by {amount} to reach {goal}.");

    private final String template;

    MessageCode(String template) {
        this.template = template;
    }

    /** The English words, with a name in braces for each argument. */
    public String template() {
        return template;
    }

    /** This code with its arguments, in the template's order. A {@link Keyed} constant stands for its key. */
    public Message with(Object... arguments) {
        return new Message(
                this,
                Stream.of(arguments)
                        .map(argument -> argument instanceof Keyed keyed ? keyed.key() : argument.toString())
                        .toList());
    }
}
