package org.equirange.read.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.equirange.read.Limits;
import org.equirange.support.Refusal;

/**
 * The bytes of one table, unpacked from whatever held them.
 *
 * @param name as messages show it, such as {@code export.zip/firms.csv}
 * @param file the file on disk that holds it
 * @param packed whether the bytes come out of an archive, and are not the file's own
 * @param companions the other sources that are read with this one, as one table
 */
public record Source(String name, Path file, boolean packed, Opener opener, List<Source> companions) {
    public Source(String name, Path file, boolean packed, Opener opener) {
        this(name, file, packed, opener, List.of());
    }

    /** A file's own bytes. */
    public static Source of(String name, Path file) {
        return new Source(name, file, false, () -> Files.newInputStream(file));
    }

    public Source with(String newName, List<Source> newCompanions) {
        return new Source(newName, file, packed, opener, newCompanions);
    }

    /** Opens the bytes anew. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** The first bytes, or all of a shorter source. */
    public byte[] head(int length) {
        try (InputStream in = opener.open()) {
            return in.readNBytes(length);
        } catch (IOException e) {
            throw Refusal.unreadable(name, e);
        }
    }

    /** The bytes in any order. Those out of an archive are held in memory, so they must be few. */
    public SeekableByteChannel channel() throws IOException {
        if (!packed) {
            return Files.newByteChannel(file);
        }
        byte[] bytes = head((int) Math.min(Limits.memoryForOneFile(), Limits.FREE_EXPANSION));
        if (bytes.length == Math.min(Limits.memoryForOneFile(), Limits.FREE_EXPANSION)) {
            throw Refusal.input(name + " is too large to read inside an archive. Unpack it first.");
        }
        return new org.apache.commons.compress.utils.SeekableInMemoryByteChannel(bytes);
    }

    /** The name up to its last slash. */
    public String folder() {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }
}
