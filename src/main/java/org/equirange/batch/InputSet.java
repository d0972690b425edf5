package org.equirange.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.equirange.read.firms.PanelPlan;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.market.MarketFiles;
import org.equirange.store.panel.InputFile;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;

/** The files of a run, with their digests and the means to tell that none has changed since. */
record InputSet(
        List<InputFile> files,
        Map<Path, List<Object>> stamps,
        List<Path> panel,
        MarketFiles returns,
        MarketFiles prices,
        MarketFiles yields) {
    static InputSet of(Study study) {
        Inputs inputs = study.inputs();
        InputSet set = new InputSet(
                new ArrayList<>(),
                new LinkedHashMap<>(),
                inputs.panel().files(),
                inputs.returns().files(),
                inputs.prices().files(),
                inputs.yields().files());
        set.add("panel", set.panel);
        set.add("returns", set.returns.files());
        set.add("prices", set.prices.files());
        set.add("yields", set.yields.files());
        set.add("settings", study.settingFiles());
        return set;
    }

    /** Two runs with one fingerprint have the same results. It covers the program too, so an upgrade recomputes. */
    String fingerprint(Study study) {
        return Sha256.hex(Json.line(List.of(
                BuildFingerprint.digest(),
                study.settings(),
                files.stream()
                        .map(file -> List.of(file.kind(), file.file(), file.sha256()))
                        .toList())));
    }

    Set<Path> paths() {
        return stamps.keySet();
    }

    PanelPlan plan(Study study) {
        return PanelPlan.of(panel, study.inputs().options());
    }

    /** Refuses the run if a file was written to, or replaced, after its digest was taken. */
    void requireUnchanged() {
        stamps.forEach((file, stamp) -> {
            if (!Files.exists(file) || !stamp(file).equals(stamp)) {
                throw Refusal.input(file
                        + " changed while it was being read, so nothing was published. Run again once it is complete.");
            }
        });
    }

    private void add(String kind, List<Path> paths) {
        InputFiles.names(paths).forEach((file, name) -> {
            try {
                stamps.putIfAbsent(file, stamp(file));
                files.add(new InputFile(kind, name, Files.size(file), Sha256.hex(file)));
            } catch (IOException e) {
                throw Refusal.unreadable(name, e);
            }
        });
    }

    /** Where the system keeps it, the time of the last change shows a write even if the modified time was put back. */
    private static List<Object> stamp(Path file) {
        try {
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            return List.copyOf(new TreeMap<>(Files.readAttributes(
                            file, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime"))
                    .values());
        } catch (IOException e) {
            throw Refusal.unreadable(file.toString(), e);
        }
    }
}
