package org.equirange.support;

/** Names of files and folders that are made from users' text. */
public final class FileNames {
    private static final int LONGEST = 60;

    private FileNames() {}

    /** The text as one harmless name. A name that had to be changed gets a digest, so that two never collide. */
    public static String safe(String name) {
        String safe = name.replaceAll("[^\\p{L}\\p{N} ._()+&,-]", "_").replaceAll("^[. ]+|[. ]+$", "_");
        safe = safe.substring(0, safe.offsetByCodePoints(0, Math.min(LONGEST, safe.codePointCount(0, safe.length()))));
        boolean reserved = safe.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
        return safe.equals(name) && !reserved
                ? name
                : "_" + safe + "-" + Sha256.hex(name).substring(0, 8);
    }
}
