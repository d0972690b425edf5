package org.equirange.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;

/**
 * What a process gets from outside, so that tests can supply their own.
 *
 * @param folder the current folder
 * @param terminal whether a person is watching standard error
 */
public record ProcessEnvironment(
        Path folder, Map<String, String> environment, Writer out, Writer err, boolean terminal) {
    /** This process's own. Output is UTF-8 whatever the locale, and a failed write is heard, as {@code System.out}'s is not. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
    static ProcessEnvironment ofProcess() {
        return new ProcessEnvironment(
                Path.of("").toAbsolutePath(),
                System.getenv(),
                writer(java.io.FileDescriptor.out),
                writer(java.io.FileDescriptor.err),
                System.console() != null && !"dumb".equals(System.getenv("TERM")));
    }

    private static Writer writer(java.io.FileDescriptor descriptor) {
        return new BufferedWriter(new OutputStreamWriter(new java.io.FileOutputStream(descriptor), UTF_8), 1 << 16);
    }
}
