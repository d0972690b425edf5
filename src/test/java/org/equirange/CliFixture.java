package org.equirange;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty folder, and the command line in it. */
public abstract class CliFixture {
    @TempDir
    protected Path folder;

    protected Cli cli;

    @BeforeEach
    void openCli() {
        cli = new Cli(folder);
    }
}
