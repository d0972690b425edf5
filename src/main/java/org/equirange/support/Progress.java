package org.equirange.support;

/** Receives progress updates. */
public interface Progress {
    /** A stage begins, with its amount of work, or 0 where that is not known beforehand. */
    void start(String stage, long total);

    /** More work is done. Any thread may call this. */
    void advance(long amount);

    /** Something that the user should hear at once. */
    void note(String message);

    /** Something that the user should hear even in a quiet run. */
    default void warn(String message) {
        note(message);
    }

    /** A warning with a code that monitoring can look for. */
    default void alarm(String code, String message) {
        warn(code + ": " + message);
    }
}
