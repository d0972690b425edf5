package org.equirange.panel;

/** Industry codes such as {@code 5045} or {@code 46.51}, and labels such as {@code Health Care}. */
public final class Industries {
    private Industries() {}

    /** Whether a firm's industry falls under a code prefix, or is that label. */
    public static boolean falls(String industry, String under) {
        String prefix = compact(under);
        return isNumeric(prefix) ? compact(industry).startsWith(prefix) : industry.equalsIgnoreCase(under);
    }

    /** The first digits of a numeric code, or the whole label. */
    public static String group(String industry, int digits) {
        String code = compact(industry);
        return isNumeric(code) && code.length() > digits ? code.substring(0, digits) : code;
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
