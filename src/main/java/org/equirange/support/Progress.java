package org.equirange.support;

/** Hears how far a run has got. */
public interface Progress {
    /** A stage begins, with its amount of work, or 0 where that is not known beforehand. */
    void start(String stage, long total);

    /** More work is done. Any thread may call this. */
    void advance(long amount);

    /** Something that the user should hear at once. */
    void note(String message);
}
