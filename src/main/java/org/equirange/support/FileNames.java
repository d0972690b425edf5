package org.equirange.support;

/** Names of files and folders that are made from users' text. */
public final class FileNames {
    private static final int MAX_LENGTH = 60;

    private FileNames() {}

    /** The text as one harmless name. A name that had to be changed gets a digest, so that two never collide. */
    public static String safe(String name) {
        boolean reserved = name.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
        return harmless(name).equals(name) && !reserved ? name : distinct(name);
    }

    /** A name that no other text gives, even where case does not count. */
    public static String distinct(String name) {
        return "_" + harmless(name) + "-" + Sha256.hex(name).substring(0, 8);
    }

    private static String harmless(String name) {
        String safe = name.replaceAll("[^\\p{L}\\p{N} ._()+&,-]", "_").replaceAll("^[. ]+|[. ]+$", "_");
        return safe.substring(
                0, safe.offsetByCodePoints(0, Math.min(MAX_LENGTH, safe.codePointCount(0, safe.length()))));
    }
}
