package org.equirange.support;

import java.util.regex.Pattern;

/** Keeps passwords out of messages, which end up in logs and in mail. */
public final class Secrets {
    /** {@code user:password@} in a URL, also after it has been taken for a path and has lost a slash. */
    private static final Pattern IN_URL = Pattern.compile("(\\w\\w:[/\\\\]{1,2}[^\\s:/\\\\]*:)(?!\\d+/)\\S*@");

    private static final Pattern AS_PARAMETER = Pattern.compile("(?i)((?:pass\\w*|pwd)=)[^\\s&]+");

    private Secrets() {}

    public static String redact(String message) {
        return AS_PARAMETER
                .matcher(IN_URL.matcher(message).replaceAll("$1***@"))
                .replaceAll("$1***");
    }
}
