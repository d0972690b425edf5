package org.equirange.method.range.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.stream.Stream;
import org.equirange.pricing.message.Argument;
import org.equirange.pricing.message.Message;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** A search's criteria and its grounds for rejection, for a reader who knows no setting. */
public final class Criteria {
    private Criteria() {}

    /** A step of the funnel, as the condition that the remaining companies meet. */
    public static String step(Message step) {
        return switch (step.code()) {
            case STEP_ALL -> phrase("step.all");
            case STEP_NAMED -> phrase("step.named");
            case STEP_GROUP -> phrase("step.group");
            case STEP_SEGMENTS -> phrase("step.segments");
            case STEP_RESTORED -> phrase("step.restored");
            case STEP_UNREVIEWED -> phrase("step.unreviewed");
            case STEP_REVIEW -> phrase("step.review");
            case STEP_INDICATOR ->
                phrase("step.indicator", Vocabulary.argument(step, "indicator"), words(step, "period"));
            case STEP_WORKING_CAPITAL -> fill("step.working-capital", step, "period");
            case STEP_VOLATILITY -> fill("step.volatility", step, "needed", "years");
            case STEP_RISK -> phrase("step.risk", phrase("risk." + words(step, "risk")));
            case STEP_RATIO -> fill("step.ratio", step, "fields", "bounds");
            case STEP_SCREEN -> screen(step);
            default -> Vocabulary.sentence(step);
        };
    }

    /** Why a company was rejected. */
    public static String ground(Message ground) {
        return switch (ground.code()) {
            case LAPSED -> failure(ground);
            case UNREVIEWED -> phrase("rejected.unreviewed");
            case ATTRIBUTE_OTHER -> fill("rejected.attribute", ground, "attribute", "value", "codes");
            case REVENUE_OUTSIDE -> fill("rejected.revenue", ground, "amount", "bounds");
            case RATIO_OUTSIDE -> fill("rejected.ratio", ground, "fields", "value", "bounds");
            default -> Vocabulary.sentence(ground);
        };
    }

    /** The screen that a company failed, where a reviewer had accepted it. */
    public static String failure(Message ground) {
        return Vocabulary.withFieldNames(words(ground, "failure"));
    }

    private static String screen(Message step) {
        String setting = words(step, "setting");
        String criterion = words(step, "criterion");
        if (setting.equals("max_loss_years") && criterion.equals("0")) {
            return phrase("step.no-losses");
        } else if (setting.endsWith("_years")) {
            criterion = Sentences.items("count.years", criterion).get(criterion.equals("1") ? 0 : 1);
        } else if (setting.endsWith("_words") && step.value("criterion") instanceof Argument.Items list) {
            criterion = Vocabulary.list(
                    "or",
                    list.items().stream().map(word -> phrase("quoted", word)).toList());
        }
        return Sentences.has("criterion." + setting)
                ? phrase("criterion." + setting, criterion)
                : Vocabulary.sentence(step);
    }

    /** A sentence whose facts are these arguments of a message. */
    private static String fill(String key, Message message, String... placeholders) {
        return phrase(
                key, Stream.of(placeholders).map(name -> words(message, name)).toArray());
    }

    private static String words(Message message, String placeholder) {
        Argument value = message.value(placeholder);
        if (value instanceof Argument.Items list) {
            return Vocabulary.list("or", list.items());
        } else if (value instanceof Argument.Quotient ratio) {
            String numerator = Vocabulary.withFieldNames(ratio.numerator());
            return phrase("ratio", numerator, Vocabulary.withFieldNames(ratio.denominator()));
        }
        return value instanceof Argument.Years years ? Vocabulary.years(years.period()) : value.text();
    }
}
