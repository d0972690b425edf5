package org.equirange.panel;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Industry codes such as {@code 5045} or {@code 46.51}, and labels such as {@code Health Care}. */
public final class Industries {
    /** The divisions of each section of NACE Rev. 2, from A to U. ISIC Rev. 4 has the same. */
    private static final List<String> DIVISIONS = List.of(
            "01-03", "05-09", "10-33", "35", "36-39", "41-43", "45-47", "49-53", "55-56", "58-63", "64-66", "68",
            "69-75", "77-82", "84", "85", "86-88", "90-93", "94-96", "97-98", "99");

    private static final Pattern RANGE = Pattern.compile("(\\d[\\d.]*) ?(?:[-–—]|to) ?(\\d[\\d.]*)");

    /** A section's letter before its label or its code, as in "G - Wholesale" and "G46.9", but not "E-commerce". */
    private static final Pattern LETTERED = Pattern.compile("([A-U])(?:[ .-]?(\\d\\d.*)|(?: [-–—]|[.:]) .*)?");

    private Industries() {}

    /**
     * Whether a firm's industry falls under a code prefix such as 46, a range of prefixes such as 35-38, or the letter of a
     * section of NACE Rev. 2, or is that label.
     */
    public static boolean falls(String industry, String under) {
        String prefix = compact(under);
        if (isNumeric(prefix)) {
            return code(industry).startsWith(prefix);
        }
        if (industry.equalsIgnoreCase(under)) {
            return true;
        }
        Optional<String> divisions = divisions(under);
        if (divisions.isEmpty()) {
            return isInRange(industry, under);
        }
        Matcher lettered = LETTERED.matcher(industry);
        return lettered.matches() ? under.equalsIgnoreCase(lettered.group(1)) : falls(industry, divisions.get());
    }

    /** The divisions of a section of NACE Rev. 2, such as "45-47" for G; empty for anything but such a letter. */
    public static Optional<String> divisions(String letter) {
        int section = letter.length() == 1 ? Character.toUpperCase(letter.charAt(0)) - 'A' : -1;
        return section < 0 || section >= DIVISIONS.size() ? Optional.empty() : Optional.of(DIVISIONS.get(section));
    }

    /** The first digits of a numeric code, or the whole label. */
    public static String group(String industry, int digits) {
        String code = compact(industry);
        return isNumeric(code) && code.length() > digits ? code.substring(0, digits) : code;
    }

    /** Both ends must have the same number of digits, which is that of the prefix to compare. */
    private static boolean isInRange(String industry, String range) {
        if (range.isEmpty() || !Character.isDigit(range.charAt(0))) {
            return false;
        }
        Matcher ends = RANGE.matcher(range);
        if (!ends.matches()) {
            return false;
        }
        String first = compact(ends.group(1));
        String last = compact(ends.group(2));
        String code = code(industry);
        String own = code.substring(0, Math.min(code.length(), first.length()));
        return first.length() == last.length()
                && own.length() == first.length()
                && isNumeric(own)
                && own.compareTo(first) >= 0
                && own.compareTo(last) <= 0;
    }

    /** An industry from its first digit on, without dots, if it starts with a code or with a section's letter and a code. */
    private static String code(String industry) {
        if (industry.length() > 2
                && !Character.isDigit(industry.charAt(0))
                && !Character.isLetter(industry.charAt(1))) {
            Matcher lettered = LETTERED.matcher(industry);
            return lettered.matches() && lettered.group(2) != null
                    ? lettered.group(2).replace(".", "")
                    : industry;
        }
        return industry.replace(".", "");
    }

    /** A numeric code without its dots; a label as it is. */
    static String compact(String industry) {
        String digits = industry.replace(".", "");
        return isNumeric(digits) ? digits : industry;
    }

    static boolean isNumeric(String code) {
        for (int i = 0; i < code.length(); i++) {
            if (code.charAt(i) < '0' || code.charAt(i) > '9') {
                return false;
            }
        }
        return !code.isEmpty();
    }
}
