package org.equirange;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real data and expected values beside the project. Without them, a test is reported as skipped. */
public final class Shared {
    private static final Path ROOT = Path.of("..", "shared").toAbsolutePath().normalize();

    private Shared() {}

    public static Path path(String name) {
        Path file = ROOT.resolve(name);
        assumeTrue(Files.exists(file), "../shared/" + name + " is absent");
        return file;
    }

    public static String file(String name) {
        return path(name).toString();
    }
}
