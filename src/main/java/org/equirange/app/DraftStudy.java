package org.equirange.app;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.app.inspect.EntityDrafts;
import org.equirange.app.inspect.Inspection;
import org.equirange.app.inspect.PanelOverview;
import org.equirange.app.inspect.SortedFiles;
import org.equirange.app.inspect.StudyTemplate;
import org.equirange.panel.Firm;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.study.RateSettings;
import org.equirange.study.Study;
import org.equirange.support.Refusal;

/** A study file that fits some files. */
public record DraftStudy(String name, StudyTemplate template, PanelOverview overview) {
    public String yaml() {
        return template.settings() + template.exampleTest();
    }

    /** Why a run on the files would be refused. */
    public Optional<Refusal> objection() {
        return overview.objection();
    }

    /**
     * The names are relative to {@code base}. The study file has them as they are given or, if it will be saved in a {@code folder}, relative to that.
     */
    public static DraftStudy of(List<String> names, List<String> overrides, Path base, Optional<Path> folder) {
        return of(names, overrides, base, folder, firm -> {});
    }

    /** Also offers each firm as it is read. */
    public static DraftStudy of(
            List<String> names, List<String> overrides, Path base, Optional<Path> folder, Consumer<Firm> each) {
        Study study = Study.of(names, overrides, base);
        SortedFiles sorted = SortedFiles.of(study.inputs());
        if (sorted.panel().isEmpty()) {
            throw Refusal.input("These are all market series. Give a panel of firms' accounts too.");
        }
        Inspection inspection =
                new Inspection(PanelReader.plan(sorted.panel(), study.inputs().options()), study.assumptions(), each);
        Function<Path, String> asGiven = file -> names.stream()
                .filter(name ->
                        !name.contains("*") && base.resolve(name).normalize().equals(file))
                .findAny()
                .orElse(file.toString());
        Map<String, List<String>> market = sorted.series().stream()
                .collect(Collectors.groupingBy(
                        SortedFiles.Series::setting,
                        TreeMap::new,
                        Collectors.mapping(series -> asGiven.apply(series.file()), Collectors.toList())));
        UnaryOperator<String> relocated =
                name -> folder.map(start -> relocate(name, names, base, start)).orElse(name);
        EntityDrafts entities = EntityDrafts.of(study, sorted.panel(), inspection, asGiven.andThen(relocated));
        List<String> panel = sorted.series().isEmpty()
                        && entities.files().isEmpty()
                        && !names.get(0).matches("(?i).*\\.ya?ml")
                ? names
                : sorted.panel().stream()
                        .filter(file -> !entities.files().contains(file))
                        .map(asGiven)
                        .toList();
        if (folder.isPresent()) {
            List<Path> rates = study.inputs().exchangeRates().named().files();
            if (!rates.isEmpty()) {
                market.put(RateSettings.KEY, rates.stream().map(asGiven).toList());
            }
            study.inputs().market().forEach((key, series) -> {
                if (series.isGiven()) {
                    market.putIfAbsent(
                            key, series.named().files().stream().map(asGiven).toList());
                }
            });
        }
        market.replaceAll((key, files) -> files.stream().map(relocated).toList());
        return new DraftStudy(
                study.name(),
                StudyTemplate.of(
                        study, inspection, panel.stream().map(relocated).toList(), entities.settings(), market),
                PanelOverview.of(inspection, study.assumptions().window()));
    }

    /** Writes a new file, and never replaces one. */
    public void saveAs(Path file) {
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.writeString(file, yaml(), StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw Refusal.usage(e.getFile() + " exists already, and is not replaced. Give --to another name.");
        } catch (IOException e) {
            throw Refusal.usage(file + " cannot be written (" + e + "). Give --to another name.");
        }
    }

    /** A name or a glob as seen from another folder. One that the user gave as absolute stays so, as does one on another drive. */
    private static String relocate(String name, List<String> given, Path base, Path folder) {
        Matcher wildcard = Pattern.compile("[^/\\\\]*[*?].*").matcher(name);
        String fixed = wildcard.find() ? name.substring(0, wildcard.start()) : name;
        Path path = base.resolve(fixed).normalize();
        if ((given.contains(name) && Path.of(fixed).isAbsolute())
                || !Objects.equals(path.getRoot(), folder.getRoot())) {
            return name;
        }
        String relative = Stream.of(
                        folder.relativize(path).toString().replace(File.separatorChar, '/'),
                        name.substring(fixed.length()))
                .filter(part -> !part.isEmpty())
                .collect(joining("/"));
        return relative.isEmpty() ? "." : relative;
    }
}
