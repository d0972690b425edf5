package org.equirange.web;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.app.inspect.Roles;
import org.equirange.document.Strings;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FileFields;
import org.equirange.study.FormField;
import org.equirange.support.Refusal;

/** Messages for someone who has never seen a study file: a setting's key becomes the label of its field, and advice on commands goes. */
final class PlainWords {
    /** Text in quotes is the user's own, and so is a file's name. */
    private static final Pattern TERM = Pattern.compile(
            "\"[^\"\\n]*\"|[\\w-]+\\.(?:csv|tsv|txt|xls\\w?|dta|parquet|jsonl?|zip)\\b|\\b[a-z]+(?:[._](?:[a-z]+|\\d+))+\\b|\\bcogs\\b");

    private static final Pattern COMMAND =
            Pattern.compile("(?<=\\.) \"equirange [^\"]*\" [^.]*\\.|, as \"equirange init\" does");
    private static final Pattern EXAMPLE = Pattern.compile(",? (?:as in|such as) (?:[a-z_]+: )?[\\[{].*[]}]");
    /** The path of a file of accounts holds an entity's identifier, which may be any text. */
    private static final Pattern OF_ACCOUNTS = Pattern.compile("entities\\.[^\n]{1,200}?\\.accounts(\\.\\d+)?\\.");

    private static final Map<String, String> LABELS = FileFields.labels();

    private PlainWords() {}

    /** For a whole screen. A fault in a setting that the screen does not have keeps its line and key, by which it is found. */
    static String of(Refusal refusal) {
        if (refusal.kind() == Refusal.Fault.USAGE && refusal.place().isPresent()) {
            return refusal.getMessage();
        }
        if (refusal.kind() == Refusal.Fault.USAGE && refusal.setting().isPresent()) {
            return of(Strings.capital(refusal.complaint()));
        }
        String column = refusal.setting()
                .map(setting -> Roles.label(setting.last().name()))
                .orElse("");
        return of(refusal.message(refusal.remedy()
                .by(
                        refusal.code() == Refusal.Code.MISSING_COLUMN
                                        && refusal.remedy().means().contains("--set")
                                ? "choose below what its columns hold, beginning with “" + column + "”."
                                : " below, as “" + column + "”")));
    }

    static String beside(FormField field, Refusal refusal) {
        if (refusal.code() == Refusal.Code.MISSING_SETTING && refusal.place().isPresent()) {
            return field.choices().isEmpty() ? ("This is needed. " + field.hint()).strip() : "Choose one.";
        }
        return of(Strings.capital(refusal.complaint()));
    }

    static String of(String message) {
        String text = OF_ACCOUNTS
                .matcher(
                        EXAMPLE.matcher(COMMAND.matcher(message).replaceAll("")).replaceAll(""))
                .replaceAll("panel.");
        return TERM.matcher(text).replaceAll(term -> Matcher.quoteReplacement(word(term.group())));
    }

    private static String word(String term) {
        String last = term.substring(term.lastIndexOf('.') + 1);
        boolean isSetting = term.matches("(panel|outlook|entities|market)\\..*") || !term.contains(".");
        if (term.startsWith("panel.columns")) {
            return "“" + (Roles.isKey(last) ? Roles.label(last) + "” under “" : "") + "Columns”";
        }
        if (isSetting && LABELS.containsKey(last)) {
            return "“" + LABELS.get(last) + "”";
        }
        return switch (term) {
            case "panel.max_shrink" -> "the study's limit";
            case "market.exchange_rates" -> "“Exchange rates”, among the files";
            default -> Roles.isKey(term) ? Vocabulary.withFieldNames(term) : term;
        };
    }
}
