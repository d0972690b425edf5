package org.equirange.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.springframework.util.FileSystemUtils;

/** Gives each property a folder for the files that it writes. */
abstract class PropertyFixture {
    Path folder;

    @BeforeProperty
    void createFolder() throws IOException {
        folder = Files.createTempDirectory("reading");
    }

    @AfterProperty
    void deleteFolder() throws IOException {
        FileSystemUtils.deleteRecursively(folder);
    }
}
