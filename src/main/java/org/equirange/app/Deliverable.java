package org.equirange.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.equirange.document.Content;
import org.equirange.support.DurableFiles;
import org.equirange.support.FileNames;
import org.equirange.support.OpenFiles;
import org.equirange.support.Sha256;

/** A file for one entity, made in memory. The command line saves it, and the page sends it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Deliverable(String name, byte[] bytes) {
    /** Holds the digest of each file as it was written, by which an edited one is known. */
    private static final String WRITTEN = ".written";

    /** Where a file was saved, and where the user's edited copy went if there was one. */
    public record Saved(Path file, Optional<Path> movedAside) {
        Content text() {
            Content text = new Content().line("Wrote " + file);
            return text.warn(movedAside
                    .map(old -> "The file of that name had been edited, and was moved to " + old.getFileName() + ".")
                    .orElse(""));
        }
    }

    static String name(String kind, String firm, String ending) {
        return kind + "-" + FileNames.safe(firm) + "." + ending;
    }

    /** People edit these files, so only one that is as Equirange wrote it is ever replaced. */
    Saved saveIn(Path folder) {
        Path file = folder.resolve(name);
        Path digest = folder.resolve(WRITTEN).resolve(name + ".sha256");
        try {
            Files.createDirectories(folder.resolve(WRITTEN));
            OpenFiles.requireClosed(file);
            Path draft = Files.write(folder.resolve(WRITTEN).resolve(UUID.randomUUID() + ".part"), bytes);
            try {
                String written = Sha256.hex(draft);
                boolean edited = Files.exists(file)
                        && !(Files.exists(digest) && Files.readString(digest).equals(Sha256.hex(file)));
                Optional<Path> aside =
                        edited ? Optional.of(Files.move(file, DurableFiles.asideName(file))) : Optional.empty();
                DurableFiles.replace(draft, file);
                Files.writeString(digest, written);
                return new Saved(file, aside);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw OpenFiles.unwritable(file, e);
        }
    }
}
