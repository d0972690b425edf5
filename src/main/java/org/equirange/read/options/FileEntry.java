package org.equirange.read.options;

import java.nio.file.Path;

/** An entry of {@code panel.files}: a file, folder or glob, relative to {@code base}, and how its files are read. */
public record FileEntry(Path base, String name, PanelOptions options) {}
