package org.equirange;

import java.nio.file.Path;

/** The project's own test files. They are invented, or typed from a publication. */
public final class Fixtures {
    private Fixtures() {}

    public static Path path(String name) {
        return Path.of("src", "test", "resources", name).toAbsolutePath();
    }
}
