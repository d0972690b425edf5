package org.equirange;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The project's own test files. They are invented, or typed from a publication. */
public final class Fixtures {
    private Fixtures() {}

    public static Path path(String name) {
        return Path.of("src", "test", "resources", name).toAbsolutePath();
    }

    public static void unzip(String name, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(path(name).toFile())) {
            for (ZipEntry entry :
                    zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
                Files.createDirectories(folder.resolve(entry.getName()).getParent());
                Files.copy(zip.getInputStream(entry), folder.resolve(entry.getName()));
            }
        }
    }
}
