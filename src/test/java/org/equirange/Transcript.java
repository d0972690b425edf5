package org.equirange;

import java.util.Iterator;

/** The lines that a running command prints. */
record Transcript(Iterator<String> lines) {
    /** Waits for a line, and returns all that was printed since the last one waited for. */
    String await(String pattern) {
        StringBuilder printed = new StringBuilder();
        while (lines.hasNext()) {
            String line = lines.next();
            printed.append(line).append('\n');
            if (line.matches(pattern)) {
                return printed.toString();
            }
        }
        throw new AssertionError("The command ended before \"" + pattern + "\":\n" + printed);
    }
}
