package org.equirange.support;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A file's owner, group, mode and access list, kept so that the file which replaces it is neither more private nor less. */
public final class FileAccess {
    /** The owner and the group come first, since changing them can clear bits of the mode. */
    private static final List<String> ATTRIBUTES = List.of("unix:uid", "unix:gid", "unix:mode", "acl:acl");

    private final Map<String, Object> values = new LinkedHashMap<>();

    private FileAccess() {}

    /** The access to a file or folder; none to pass on if it does not exist. */
    public static FileAccess of(Path file) throws IOException {
        FileAccess access = new FileAccess();
        for (String attribute : ATTRIBUTES) {
            if (Files.exists(file)
                    && file.getFileSystem()
                            .supportedFileAttributeViews()
                            .contains(attribute.split(":", -1)[0])) {
                access.values.put(attribute, Files.getAttribute(file, attribute));
            }
        }
        return access;
    }

    /** Sets as much as the system allows: a user cannot give a file to others, and some disks keep no permissions. */
    public void applyTo(Path file) throws IOException {
        for (Map.Entry<String, Object> attribute : values.entrySet()) {
            try {
                Files.setAttribute(file, attribute.getKey(), attribute.getValue());
            } catch (FileSystemException e) {
                Logger.getLogger(FileAccess.class.getName()).log(Level.INFO, attribute.getKey() + " was not kept", e);
            }
        }
    }
}
