package org.equirange.cli;

import java.io.IOException;

/** A command whose own options picocli has filled in. */
interface Subcommand {
    /** Returns the exit code. */
    int run(GlobalOptions globals) throws IOException;
}
