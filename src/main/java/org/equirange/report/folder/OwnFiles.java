package org.equirange.report.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.equirange.support.Json;
import org.equirange.support.Sha256;

/**
 * The files of a folder that Equirange wrote and nobody has changed since, as the manifest lists them. While files are
 * being replaced one by one there is no manifest, and a journal lists both the old digests and the new.
 */
final class OwnFiles {
    static final String JOURNAL = ".equirange-replacing.json";

    private final Path folder;
    private final Map<String, Set<String>> digests = new TreeMap<>();

    /** Only these names are believed, so that a manifest cannot claim any other file. */
    OwnFiles(Path folder, Set<String> possibleNames) {
        this.folder = folder;
        Manifest.in(folder).ifPresent(manifest -> add(manifest.outputs()));
        Manifest.read(folder.resolve(JOURNAL)).forEach((name, listed) -> {
            if (listed instanceof List<?> list) {
                list.forEach(digest -> add(Map.of(String.valueOf(name), String.valueOf(digest))));
            }
        });
        digests.keySet().retainAll(possibleNames);
    }

    /** The names that earlier runs wrote, changed since or not. */
    Set<String> names() {
        return Set.copyOf(digests.keySet());
    }

    /** Counts these contents as Equirange's too. */
    void add(Map<String, String> more) {
        more.forEach((name, digest) ->
                digests.computeIfAbsent(name, key -> new TreeSet<>()).add(digest));
    }

    /** Whether nothing of the user's would be lost with this file. */
    boolean owns(String name) {
        Path file = folder.resolve(name);
        try {
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                return false;
            }
            return switch (name) {
                case JOURNAL -> true;
                case Manifest.FILE -> Manifest.in(folder).isPresent();
                default -> digests.containsKey(name) && digests.get(name).contains(Sha256.hex(file));
            };
        } catch (IOException unreadable) {
            return false;
        }
    }

    String journal() {
        return Json.line(digests);
    }
}
