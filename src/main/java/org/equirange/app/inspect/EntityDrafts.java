package org.equirange.app.inspect;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.read.bytes.Source;
import org.equirange.read.entities.EntityFigures;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.Entity;
import org.equirange.read.options.FileGroups;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.plan.TablePlan;
import org.equirange.study.LineSettings;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/**
 * The section {@code entities} of a new study file, with the whole reading of each file for a person to check.
 *
 * @param files those that are an entity's, and so do not belong under {@code panel.files}
 */
public record EntityDrafts(Map<String, Object> settings, Set<Path> files) {
    /** More firms than this with statements of their own are a panel, and not a client's companies. */
    private static final int MAX_ENTITIES = 20;

    /** {@code names} gives a file's path as the study file is to have it. */
    public static EntityDrafts of(Study study, List<Path> panel, Inspection inspection, Function<Path, String> names) {
        EntityDrafts drafts = new EntityDrafts(new LinkedHashMap<>(), new HashSet<>());
        List<FileGroups.Group> groups = FileGroups.of(panel, study.inputs().options());
        if (study.settings().get("entities") instanceof Map<?, ?> given) {
            given.forEach((id, entity) -> drafts.addGiven(id.toString(), (Map<?, ?>) entity, groups, names));
        }
        // A file with settings of its own, or with anything but a firm's own statements, stays where it is.
        Map<Path, List<TablePlan>> byFile = inspection.parsed().plan().tables().stream()
                .filter(table -> !table.isEntity())
                .collect(groupingBy(table -> table.table().grid().source().file(), LinkedHashMap::new, toList()));
        Map<String, List<Source>> byFirm = new TreeMap<>();
        byFile.values().stream()
                .filter(tables -> tables.stream()
                        .allMatch(table -> table.isSettled()
                                && !table.table().grid().source().packed()
                                && table.options()
                                        .with(List.of(), List.of(), false)
                                        .equals(PanelOptions.DEFAULT)))
                .forEach(tables -> byFirm.computeIfAbsent(
                                tables.get(0)
                                        .table()
                                        .layout()
                                        .statement()
                                        .orElseThrow()
                                        .firm(),
                                firm -> new ArrayList<>())
                        .add(tables.get(0).table().grid().source()));
        if (byFirm.size() <= MAX_ENTITIES) {
            byFirm.forEach((id, sources) -> drafts.addNew(id, sources, names));
        }
        return drafts;
    }

    private void addGiven(String id, Map<?, ?> given, List<FileGroups.Group> groups, Function<Path, String> names) {
        Map<Object, Object> entity = new LinkedHashMap<>(given);
        List<Object> accounts = new ArrayList<>();
        List<?> entries = given.get("accounts") instanceof List<?> list ? list : List.of();
        for (int i = 0; i < entries.size(); i++) {
            SettingPath path = SettingPath.of("entities", id, "accounts");
            int index = i;
            for (FileGroups.Group group : groups) {
                if (group.options()
                        .stated()
                        .accounts()
                        .map(AccountsOptions::setting)
                        .filter(setting -> setting.equals(path.item(index)) || setting.equals(path))
                        .isPresent()) {
                    Map<Object, Object> entry = new LinkedHashMap<>((Map<?, ?>) entries.get(i));
                    List<Path> paths = group.sources().stream()
                            .map(Source::file)
                            .distinct()
                            .toList();
                    files.addAll(paths);
                    entry.putAll(paths.size() == 1 ? Map.of("file", names.apply(paths.get(0))) : Map.of());
                    if (EntityFigures.ledger(group).isEmpty()
                            && !group.options()
                                    .stated()
                                    .accounts()
                                    .orElseThrow()
                                    .confirmed()) {
                        entry.putAll(reading(group));
                    }
                    accounts.add(entry);
                }
            }
        }
        entity.computeIfPresent("accounts", (key, old) -> accounts);
        settings.put(id, entity);
    }

    /** Statements that an entity could not take, such as two that disagree, stay in the panel, where that is listed. */
    private void addNew(String id, List<Source> sources, Function<Path, String> names) {
        List<FileGroups.Group> groups = IntStream.range(0, sources.size())
                .mapToObj(i -> new FileGroups.Group(
                        List.of(sources.get(i)),
                        PanelOptions.DEFAULT.with(PanelOptions.Stated.NOTHING.ofEntity(
                                id,
                                Optional.empty(),
                                new AccountsOptions(
                                        SettingPath.of("entities", id, "accounts")
                                                .item(i),
                                        Map.of(),
                                        List.of(),
                                        false,
                                        OptionalInt.empty())))))
                .toList();
        Map<String, Object> entity = new LinkedHashMap<>();
        try {
            String name =
                    new EntityFigures(new Entity(id, Map.of(), List.of(), List.of()), groups).text(Attribute.NAME);
            entity.putAll(name.isEmpty() ? Map.of() : Map.of("name", name));
        } catch (Refusal unfit) {
            return;
        }
        entity.put(
                "accounts",
                groups.stream()
                        .map(group -> {
                            Map<Object, Object> entry = new LinkedHashMap<>(Map.of(
                                    "file", names.apply(group.sources().get(0).file())));
                            entry.putAll(reading(group));
                            return entry;
                        })
                        .toList());
        if (settings.putIfAbsent(id, entity) == null) {
            sources.forEach(source -> files.add(source.file()));
        }
    }

    private static Map<String, Object> reading(FileGroups.Group group) {
        AccountsOptions read = EntityFigures.statements(group).asSettings();
        Map<String, Object> lines = new LinkedHashMap<>();
        read.lines()
                .forEach((field, names) -> lines.put(
                        field.key(), names.stream().map(LineSettings::plain).toList()));
        Map<String, Object> entry = new LinkedHashMap<>(Map.of("lines", lines));
        entry.put("unused", read.unused().stream().map(LineSettings::plain).toList());
        entry.put("confirmed", "false");
        return entry;
    }
}
