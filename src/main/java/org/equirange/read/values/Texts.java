package org.equirange.read.values;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Text cells. */
public final class Texts {
    private static final Set<String> MISSING = Set.of(
            "", "n.a.", "n.a", "n.s.", "n.s", "na", "n/a", "#n/a", "#na", "<na>", "nan", "nat", "null", "none", "-",
            "--", "–", "—", ".", "..", "n.d.", "n.v.", "k.a.", "#nv", "n.m.", "nm");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");

    private Texts() {}

    /** Whether a number or date cell says that it has no value. */
    public static boolean isMissing(String text) {
        return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** An identifier or label, or "" if it is missing. NA and NM stay: they are a country and tickers. */
    public static String label(String cell) {
        String text = cell.length() > 3 && cell.startsWith("=\"") && cell.endsWith("\"")
                ? cell.substring(2, cell.length() - 1)
                : cell;
        if (isMissing(text) && !text.chars().allMatch(c -> c >= 'A' && c <= 'Z')) {
            return "";
        }
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0xA0 || text.charAt(i) == 0) {
                return Normalizer.normalize(text, Normalizer.Form.NFC)
                        .replace('\u00A0', ' ')
                        .replace('\0', '\uFFFD');
            }
        }
        return text;
    }

    /** Only the letters and digits, in lower case and without accents: the form in which headers are compared. */
    public static String fold(String text) {
        StringBuilder ascii = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                return foldAny(text);
            } else if (Character.isLetterOrDigit(c)) {
                ascii.append(Character.toLowerCase(c));
            }
        }
        return ascii.toString();
    }

    /** Enough of a label to recognise it, or to see that it is too long for a header. */
    public static String shorten(String label) {
        return label.length() > 400 ? label.substring(0, 400) : label;
    }

    /** Whether a text is digits and nothing else. */
    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Whether a text is a number with a leading zero. */
    public static boolean isPadded(String text) {
        return text.length() > 1 && text.charAt(0) == '0' && isDigits(text);
    }

    /** A number without its leading zeros; any other text as it is. */
    public static String withoutZeros(String text) {
        int start = 0;
        while (start < text.length() - 1 && text.charAt(start) == '0') {
            start++;
        }
        return start > 0 && isDigits(text) ? text.substring(start) : text;
    }

    private static String foldAny(String text) {
        return NOT_ALPHANUMERIC
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }
}
