package org.equirange.report.localfile;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.equirange.panel.Firm;
import org.equirange.pricing.Affiliates;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.InputFile;
import org.equirange.study.Value;

/** The files of a run's data that one entity's local file may name. */
final class SourceFiles {
    /** The setting of a file that belongs to an entity, and the entity's identifier. */
    private static final Pattern ACCOUNTS = Pattern.compile("entities\\.(.+)\\.accounts\\.\\d+\\.file");

    private static final Pattern FIRM = Pattern.compile("(panel\\.files\\.\\d+\\.)firm");

    private SourceFiles() {}

    /** The panel's files, without those that hold only the accounts of the group's other entities. */
    static List<InputFile> of(StoredRun run, Firm entity) {
        Map<String, Set<String>> byEntity = byEntity(run);
        Set<String> own = requireNonNullElse(byEntity.remove(entity.id()), Set.of());
        Set<String> others = byEntity.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        return run.panelFiles().stream()
                .filter(file -> isAmong(file, own) || !isAmong(file, others))
                .toList();
    }

    /** The study names a file, a folder or a pattern, so the files that an entity's figures cite count too. */
    private static Map<String, Set<String>> byEntity(StoredRun run) {
        Map<String, Set<String>> files = new HashMap<>();
        BiConsumer<String, String> add = (id, file) -> files.computeIfAbsent(Value.firmIdOf(id), any -> new HashSet<>())
                .add(file.replace('\\', '/'));
        Set<String> tested = run.outcomes().stream()
                .map(test -> test.tested().replaceFirst("/.*", ""))
                .collect(Collectors.toSet());
        for (Affiliates.Member member : run.study().entities()) {
            tested.add(member.id());
            run.panel()
                    .find(member.id())
                    .ifPresent(firm ->
                            firm.provenance().citations().forEach(cited -> add.accept(firm.id(), cited.file())));
        }
        Map<String, String> settings = run.settings();
        settings.forEach((key, value) -> {
            Matcher accounts = ACCOUNTS.matcher(key);
            Matcher firm = FIRM.matcher(key);
            if (accounts.matches()) {
                add.accept(accounts.group(1), value);
            } else if (firm.matches() && tested.contains(Value.firmIdOf(value))) {
                add.accept(value, settings.getOrDefault(firm.group(1) + "file", ""));
            }
        });
        return files;
    }

    /** A run records only as much of a file's path as tells it from the others. */
    private static boolean isAmong(InputFile file, Set<String> paths) {
        return paths.stream()
                .anyMatch(path ->
                        ("/" + path).endsWith("/" + file.file()) || file.file().endsWith("/" + path));
    }
}
