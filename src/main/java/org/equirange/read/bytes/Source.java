package org.equirange.read.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.equirange.support.Refusal;

/**
 * The bytes of one table, unpacked from whatever held them.
 *
 * @param name as messages show it, such as {@code export.zip/firms.csv}
 * @param file the file on disk that holds it
 * @param packed whether the bytes come out of an archive, and are not the file's own
 */
public record Source(String name, Path file, boolean packed, Opener opener) {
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
}
