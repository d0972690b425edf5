package org.equirange.document;

/** Small changes to text that is about to be shown. */
public final class Strings {
    private Strings() {}

    public static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** The text cut to a length, never inside a character. */
    public static String clip(String text, int length) {
        return text.length() <= length
                ? text
                : text.substring(0, length - (Character.isLowSurrogate(text.charAt(length - 1)) ? 2 : 1)) + "…";
    }
}
