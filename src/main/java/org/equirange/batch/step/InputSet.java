package org.equirange.batch.step;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.market.MarketFiles;
import org.equirange.read.market.RateFiles;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.read.plan.PanelPlan;
import org.equirange.store.panel.InputFile;
import org.equirange.study.Inputs;
import org.equirange.study.RateSettings;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;

/** The files of a run, with their digests and the means to tell that none has changed since. */
public record InputSet(
        CompletableFuture<List<InputFile>> digests,
        Map<Path, List<Object>> stamps,
        List<Path> panel,
        MarketFiles returns,
        MarketFiles prices,
        MarketFiles yields,
        RateFiles exchangeRates) {
    /** The sections of a study on which no firm and no value depends. */
    private static final Set<String> AFTER_VALUATION = Set.of("rules", "searches", "tests", "documentation", "output");

    public static InputSet of(Study study) {
        Inputs inputs = study.inputs();
        Map<String, List<Path>> byKind = inputs.filesByKind();
        BiFunction<String, Inputs.Series, MarketFiles> market =
                (kind, series) -> new MarketFiles(requireNonNull(byKind.get(kind)), series.column(), series.quoted());
        byKind.put("settings", study.settingFiles());
        Map<Path, List<Object>> stamps = new LinkedHashMap<>();
        byKind.values().forEach(paths -> paths.forEach(file -> stamps.computeIfAbsent(file, InputSet::stamp)));
        return new InputSet(
                CompletableFuture.supplyAsync(() -> digest(byKind)),
                stamps,
                requireNonNull(byKind.get("panel")),
                market.apply("returns", inputs.returns()),
                market.apply("prices", inputs.prices()),
                market.apply("yields", inputs.yields()),
                inputs.exchangeRates().files(requireNonNull(byKind.get(RateSettings.KEY))));
    }

    /** The digests that a run would record of the panel's and the market's files as they are now. */
    public static List<InputFile> dataFiles(Study study) {
        return digest(study.inputs().filesByKind());
    }

    /** Waits for the digests, which are taken while the database opens. */
    public List<InputFile> files() {
        try {
            return digests.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Refusal refusal ? refusal : e;
        }
    }

    /** Two runs with one fingerprint have the same results. It covers the program too, so an upgrade recomputes. */
    public String fingerprint(Study study) {
        return fingerprint(study.settings(), file -> true);
    }

    /** The fingerprint of the firms and market data that the files give. */
    String inputFingerprint(Study study) {
        return fingerprint(study, Set.of("valuation"), Set.of());
    }

    /** The fingerprint of all but the panel's files that goes into a stored firm, such as its share prices. */
    String readingFingerprint(Study study) {
        return fingerprint(study, Set.of("valuation"), Set.of("panel"));
    }

    /** The fingerprint of all but the panel's files that goes into a firm's value. */
    String valuationFingerprint(Study study) {
        return fingerprint(study, Set.of(), Set.of("panel"));
    }

    /** It names what it leaves out, so that a new section or kind of file counts until it is known not to. */
    private String fingerprint(Study study, Set<String> withoutSections, Set<String> withoutFiles) {
        Map<String, Object> settings = new TreeMap<>(study.settings());
        settings.keySet().removeIf(section -> AFTER_VALUATION.contains(section) || withoutSections.contains(section));
        return fingerprint(settings, file -> !file.kind().equals("settings") && !withoutFiles.contains(file.kind()));
    }

    private String fingerprint(Map<String, Object> settings, Predicate<InputFile> counts) {
        return Sha256.hex(Json.line(List.of(
                BuildFingerprint.digest(),
                settings,
                files().stream()
                        .filter(counts)
                        .map(file -> List.of(file.kind(), file.file(), file.sha256()))
                        .toList())));
    }

    public Set<Path> paths() {
        return stamps.keySet();
    }

    public PanelPlan plan(Study study) {
        return PanelReader.plan(panel, study.inputs().options());
    }

    /** Refuses the run if a file was written to, or replaced, after its digest was taken. */
    public void requireUnchanged() {
        stamps.forEach((file, stamp) -> {
            if (!Files.exists(file) || !stamp(file).equals(stamp)) {
                throw Refusal.input(file
                        + " changed while it was being read, so nothing was published. Run again once it is complete.");
            }
        });
    }

    private static List<InputFile> digest(Map<String, List<Path>> byKind) {
        List<InputFile> files = new ArrayList<>();
        byKind.forEach((kind, paths) -> InputFiles.names(paths).forEach((file, name) -> {
            try {
                files.add(new InputFile(kind, name, Files.size(file), Sha256.hex(file)));
            } catch (IOException e) {
                throw Refusal.unreadable(name, e);
            }
        }));
        return files;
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
