package org.equirange.pricing.message;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.BinaryOperator;

/**
 * A reason, a warning or a conclusion as data. Programs test its code, and it becomes a sentence only when it is shown.
 *
 * @param arguments one for each placeholder of the code's template
 */
public record Message(MessageCode code, List<String> arguments) {
    public Message {
        arguments = List.copyOf(arguments);
        int expected = 0;
        for (int at = code.template().indexOf('{');
                at >= 0;
                at = code.template().indexOf('{', at + 1)) {
            expected++;
        }
        if (arguments.size() != expected) {
            throw new IllegalArgumentException(code + " takes " + expected + " arguments");
        }
    }

    /** The sentence of the CSV files, which names indicators, rules and settings by their keys. */
    public String text() {
        return text((placeholder, argument) -> argument);
    }

    /** The sentence, with each argument worded from its placeholder's name and its value. */
    public String text(BinaryOperator<String> wording) {
        String template = code.template();
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (String argument : arguments) {
            int open = template.indexOf('{', done);
            int close = template.indexOf('}', open);
            text.append(template, done, open).append(wording.apply(template.substring(open + 1, close), argument));
            done = close + 1;
        }
        return text.append(template, done, template.length()).toString();
    }

    /** Several sentences as one paragraph. */
    public static String paragraph(List<Message> messages) {
        return messages.stream().map(Message::text).collect(joining(" "));
    }
}
