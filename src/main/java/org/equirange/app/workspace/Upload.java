package org.equirange.app.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.equirange.read.formats.InputFiles;
import org.equirange.study.StudyFile;
import org.equirange.support.OpenFiles;
import org.equirange.support.Refusal;

/** A file that a user hands to the page. */
public record Upload(String name, Bytes content) {
    private static final Pattern NO_DATA = Pattern.compile("(?i).*\\.(ya?ml|md|docx|dotx)");
    /** What no file system may be asked for, or Windows forbids. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[\\p{Cc}\\p{Cf}<>:\"|?*]|^[. ]|(?i)^(?=(con|prn|aux|nul|com\\d|lpt\\d)\\.)");

    private static final int MAX_NAME_BYTES = 240;

    /** Opens its bytes. */
    public interface Bytes {
        InputStream open() throws IOException;
    }

    public boolean isData() {
        return InputFiles.isDataFile(name);
    }

    /** Saves files of data for a study, and returns their names as the study is to have them. */
    public static List<String> saveFor(Workspace workspace, StudyFile study, List<Upload> uploads) {
        uploads.forEach(upload -> upload.check(workspace, upload.isData()));
        return uploads.stream()
                .map(upload -> study.nameOf(
                        upload.saveIn(workspace, requireNonNull(study.path().getParent()))))
                .toList();
    }

    /**
     * A file keeps its name, which may identify its firm. One that is there already is never replaced: a different upload of
     * its name goes into a numbered folder.
     */
    public Path saveIn(Workspace workspace, Path folder) {
        check(workspace, isData() || NO_DATA.matcher(name).matches());
        String kept = FORBIDDEN.matcher(name).replaceAll("_");
        Path draft = workspace.scratch().resolve(UUID.randomUUID() + ".part");
        try (InputStream in = content.open()) {
            try {
                if (Files.copy(in, draft) == 0) {
                    throw Refusal.input(name + " is empty. Export it again.");
                }
                return place(workspace, draft, folder, kept);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw OpenFiles.unwritable(folder.resolve(kept), e);
        }
    }

    private static Path place(Workspace workspace, Path draft, Path folder, String name) throws IOException {
        synchronized (workspace) {
            Path file = workspace.inside(folder.resolve(name));
            for (int number = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS); number++) {
                if (Files.isRegularFile(file) && Files.mismatch(file, draft) < 0) {
                    return file;
                }
                file = workspace.inside(folder.resolve("upload-" + number).resolve(name));
            }
            Files.createDirectories(requireNonNull(file.getParent()));
            return Files.move(draft, file);
        }
    }

    private void check(Workspace workspace, boolean isWanted) {
        if (name.matches("(?s).*[/\\\\].*")) {
            throw Refusal.usage(workspace.outside(name));
        }
        if (!isWanted) {
            throw Refusal.input(name
                    + " is not a kind of file that Equirange reads. Export your data as an Excel workbook or as CSV.");
        }
        if (name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
            throw Refusal.input("The name of " + name + " is too long. Give the file a shorter one.");
        }
    }
}
