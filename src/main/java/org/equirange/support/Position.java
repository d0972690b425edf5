package org.equirange.support;

/**
 * Where something was written. Lines and columns count from 1, and are 0 where they are not known.
 *
 * @param file a file's name, or what stands in for one, such as {@code --set}
 */
public record Position(String file, long line, int column) {
    public Position(String file, long line) {
        this(file, line, 0);
    }

    /** Such as "study.yaml, line 7". */
    public String label() {
        return line == 0 ? file : file + ", line " + line;
    }
}
