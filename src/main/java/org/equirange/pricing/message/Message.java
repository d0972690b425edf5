package org.equirange.pricing.message;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A reason, a warning or a conclusion as data. Programs test its code, and it becomes a sentence only when it is shown.
 * Two messages are equal if their codes and the texts of their arguments are.
 *
 * @param arguments the text for each placeholder of the code's template
 * @param values the same arguments with their types
 */
public record Message(MessageCode code, List<String> arguments, List<Argument> values) {
    /** Without {@code values}, as earlier releases stored a message, the types follow from the placeholders' names. */
    public Message(MessageCode code, List<String> arguments, @Nullable List<Argument> values) {
        List<String> placeholders = code.placeholders();
        if (arguments.size() != placeholders.size()) {
            throw new IllegalArgumentException(code + " takes " + placeholders.size() + " arguments");
        }
        this.code = code;
        this.arguments = List.copyOf(arguments);
        this.values = values != null
                ? List.copyOf(values)
                : IntStream.range(0, arguments.size())
                        .mapToObj(i -> Argument.ofText(placeholders.get(i), arguments.get(i)))
                        .toList();
    }

    public Message(MessageCode code, List<String> arguments) {
        this(code, arguments, null);
    }

    /** The argument of a placeholder of the code's template. */
    public Argument value(String placeholder) {
        return values.get(code.placeholders().indexOf(placeholder));
    }

    /** The sentence of the CSV files, which names indicators, rules and settings by their keys. */
    public String text() {
        return text((placeholder, argument) -> argument);
    }

    /** The sentence, with each argument worded from its placeholder's name and its text. */
    public String text(BinaryOperator<String> wording) {
        String template = code.template();
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int i = 0; i < arguments.size(); i++) {
            int open = template.indexOf('{', done);
            text.append(template, done, open)
                    .append(wording.apply(code.placeholders().get(i), arguments.get(i)));
            done = template.indexOf('}', open) + 1;
        }
        return text.append(template, done, template.length()).toString();
    }

    /** Several sentences as one paragraph. */
    public static String paragraph(List<Message> messages) {
        return messages.stream().map(Message::text).collect(joining(" "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message message && code == message.code && arguments.equals(message.arguments);
    }

    @Override
    public int hashCode() {
        return 31 * code.hashCode() + arguments.hashCode();
    }
}
