package org.equirange.cli;

import java.io.IOException;
import java.io.Writer;

/** Keeps the control characters in users' text from a terminal, which would obey them. Files and pipes get the text as it is. */
final class TerminalWriter extends Writer {
    private final Writer terminal;

    TerminalWriter(Writer terminal) {
        this.terminal = terminal;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        for (int i = offset; i < offset + length; i++) {
            // A carriage return could write over the line, and a terminal needs none before a line feed.
            if (text[i] != '\r') {
                terminal.write(Character.isISOControl(text[i]) && text[i] != '\n' && text[i] != '\t' ? ' ' : text[i]);
            }
        }
    }

    @Override
    public void flush() throws IOException {
        terminal.flush();
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }
}
