package org.equirange.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files that ship in the jar. */
public final class Resources {
    private Resources() {}

    /** The resource of that name in a class's package. */
    public static String text(Class<?> owner, String name) {
        return new String(bytes(owner, name), UTF_8);
    }

    public static byte[] bytes(Class<?> owner, String name) {
        try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** This release's version. */
    public static String version() {
        return text(Resources.class, "version.txt").strip();
    }
}
