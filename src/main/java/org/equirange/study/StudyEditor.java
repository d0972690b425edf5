package org.equirange.study;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.support.SettingPath.Item;
import org.equirange.support.SettingPath.Step;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;

/**
 * Changes a study file's settings by their paths, and keeps its comments, order, quoting and line ends. A value is text,
 * or a list or map of values. As in reading a study, a single value counts as a list of one.
 *
 * <p>Each step is parsed again. One that would change another setting or lose a comment is refused, and changes nothing.
 */
public final class StudyEditor {
    private static final Pattern PLAIN = Pattern.compile("(?!null$)\\w[\\w.%-]*");
    /** What JSON leaves as it is, but YAML forbids or takes for a line break. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028\\u2029\\uFEFF\\uFFFE\\uFFFF]");

    private static final Set<String> LISTS_OF_FILES = Set.of("files", "accounts");
    private static final int MAX_INLINE_LENGTH = 80;
    private static final String UNSAFE =
            "it is written in a way that cannot be changed here without changing something else.";

    private final Path file;

    private Setting root;
    private YamlText yaml;

    /** Refuses what the study's parser refuses, such as an alias, through which an edit would change a second place. */
    public StudyEditor(StudyFile study) {
        file = study.path();
        root = Setting.ofText(study.text(), file);
        yaml = new YamlText(study.text());
    }

    public StudyFile file() {
        return new StudyFile(file, yaml.text());
    }

    /** A setting as it is written, unless it is absent or empty. A single value also answers for the key that it is short for. */
    public Optional<Setting> get(SettingPath path) {
        return find(longOrShort(path)).filter(setting -> !setting.isBlank());
    }

    /** A single value's text; "" for anything else. */
    public String text(SettingPath path) {
        return get(path).orElse(null) instanceof Setting.Scalar scalar ? scalar.text() : "";
    }

    /** A section's keys in order; none for anything else. */
    public List<String> keys(SettingPath path) {
        return get(path).orElse(null) instanceof Setting.Keys section
                ? List.copyOf(section.keys().keySet())
                : List.of();
    }

    /** The places of a list's items. */
    public List<SettingPath> items(SettingPath list) {
        return IntStream.range(0, get(list).map(StudyEditor::size).orElse(0))
                .mapToObj(list::item)
                .toList();
    }

    /** Replaces a setting where it stands, or adds it at the end of its section, with any sections that are missing. */
    public StudyEditor set(SettingPath path, Object value) {
        YamlText before = yaml;
        try {
            put(resolve(path), value);
            return this;
        } catch (Refusal unsafe) {
            yaml = before;
            root = Setting.ofText(before.text(), file);
            throw unsafe;
        }
    }

    /** Adds a section or a list that is not there yet, with a line for each of its entries where the file's style allows it. */
    public StudyEditor setInLines(SettingPath path, Object value) {
        SettingPath parent = open(path.parent(), path.last());
        YamlText.Entry collection = entry(parent);
        if (collection.isFlow() || outline(value).equals("")) {
            return outline(value).equals("") ? this : set(path, value);
        }
        commit(
                parent.key(path.last().name()),
                value,
                collection.add(block(path.last().name(), value)));
        return this;
    }

    /** Adds an item to a list, which is begun if there is none. */
    public StudyEditor append(SettingPath list, Object item) {
        return set(list.item(items(list).size()), item);
    }

    /** Adds any number of items in two steps, since each step parses the whole file. */
    public StudyEditor appendAll(SettingPath list, List<?> items) {
        items.stream().findFirst().ifPresent(first -> append(list, first));
        if (items.size() > 1) {
            SettingPath real = resolve(list);
            YamlText.Entry collection = entry(real);
            List<?> rest = items.subList(1, items.size());
            List<?> before = (List<?>) find(real).orElseThrow().plain();
            String entries = rest.stream()
                    .map(item -> listed(item, collection))
                    .collect(joining(collection.isFlow() ? ", " : "\n"));
            commit(real, Stream.concat(before.stream(), rest.stream()).toList(), collection.add(entries));
        }
        return this;
    }

    /** Removes a setting if it is there. Its comments stay. */
    public StudyEditor remove(SettingPath path) {
        SettingPath real = resolve(path);
        if (find(real).isPresent()) {
            commit(real, null, entry(real).remove());
        }
        return this;
    }

    /** Removes a setting, and each section around it that has no other. An item of a list stays. */
    public StudyEditor clear(SettingPath path) {
        SettingPath top = longOrShort(path);
        while (find(top).isPresent()
                && !top.parent().isRoot()
                && !(top.parent().last() instanceof Item)
                && !LISTS_OF_FILES.contains(top.parent().last().name())
                && find(top.parent()).orElseThrow() instanceof Setting.Keys section
                && section.keys().size() == 1) {
            top = top.parent();
        }
        return remove(top);
    }

    /** Ends a setting's line with a comment, if the setting is there. */
    public StudyEditor comment(SettingPath path, String words) {
        SettingPath real = resolve(path);
        find(real).ifPresent(same -> commit(real, same.plain(), entry(real).comment(words)));
        return this;
    }

    /** A value on one line. JSON is YAML, and quotes whatever needs it. */
    public static String inline(Object value) {
        return value instanceof String word && PLAIN.matcher(word).matches() ? word : quoted(value);
    }

    private void put(SettingPath path, Object value) {
        if (path.isRoot()) {
            throw refuse(path, "the whole file cannot be set at once.");
        }
        Optional<Setting> old = find(path);
        if (old.isEmpty()) {
            add(path, value);
        } else if (!old.get().plain().equals(value)) {
            replace(path, value);
        }
    }

    private void replace(SettingPath path, Object value) {
        YamlText.Entry entry = entry(path);
        boolean isItem = path.last() instanceof Item;
        String written;
        if (value instanceof String words
                && entry.style() == ScalarStyle.SINGLE_QUOTED
                && !UNPRINTABLE.matcher(words).find()) {
            written = "'" + words.replace("'", "''") + "'";
        } else if (entry.style() == ScalarStyle.DOUBLE_QUOTED) {
            written = quoted(value);
        } else {
            written = isItem && !entry.isInFlow() ? item(value) : inline(value);
        }
        commit(path, value, entry.replace(written));
    }

    private void add(SettingPath path, Object value) {
        SettingPath parent = path.parent();
        boolean isItem = path.last() instanceof Item;
        if (parent.isRoot() && !isItem && yaml.root().isEmpty()) {
            commit(path, value, yaml.withFirstKey(pair(path.last().name(), value)));
            return;
        }
        SettingPath real = open(parent, path.last());
        SettingPath added = real.resolve(new SettingPath(List.of(path.last())));
        YamlText.Entry collection = entry(real);
        boolean isDeep = !collection.isFlow()
                && value instanceof Map<?, ?> keys
                && keys.values().stream().anyMatch(Map.class::isInstance);
        String entry = !isItem
                ? (isDeep ? block(path.last().name(), value) : pair(path.last().name(), value))
                : listed(value, collection);
        commit(added, value, collection.add(entry));
    }

    private static String listed(Object item, YamlText.Entry list) {
        return list.isFlow() ? inline(item) : "- " + item(item).replace("\n", "\n  ");
    }

    /** The key that a single value at this place is short for. */
    private static @Nullable String shortFor(SettingPath path) {
        Step named = path.last() instanceof Item && !path.parent().isRoot()
                ? path.parent().last()
                : path.last();
        return LISTS_OF_FILES.contains(named.name())
                ? "file"
                : Overrides.SHORT_FORMS.get(path.last().name());
    }

    /** Where a setting is written, which is in its section's place if it has the short form. */
    private SettingPath longOrShort(SettingPath path) {
        SettingPath real = resolve(path);
        boolean isShort = real.steps().size() > 1
                && real.last().name().equals(shortFor(real.parent()))
                && find(real.parent()).orElse(null) instanceof Setting.Scalar;
        return isShort ? real.parent() : real;
    }

    /** Makes a setting into a section or a list that can take the next step, and returns where it now is. */
    private SettingPath open(SettingPath given, Step next) {
        if (find(resolve(given)).isEmpty()) {
            add(given, "");
        }
        SettingPath path = resolve(given);
        Setting old = find(path).orElseThrow();
        int size = size(old);
        if (next instanceof Item item && item.index() != size) {
            throw refuse(path, "there is no item " + item.index() + " in a list of " + size + ".");
        }
        if (next instanceof Item ? old instanceof Setting.Items && size > 0 : old instanceof Setting.Keys) {
            return path;
        }
        if (path.isRoot()) {
            throw refuse(path, "a study file has keys such as panel and valuation.");
        }
        YamlText.Entry entry = entry(path);
        String shortFor = shortFor(path);
        if (size == 0) {
            // An empty value may be written as ~, "", [] or {}.
            commit(path, "", entry.replace(!entry.isInFlow() ? "" : next instanceof Item ? "[]" : "{}"));
        } else if (next instanceof Item
                && old instanceof Setting.Scalar words
                && words.text().contains(",")) {
            throw refuse(path, "its commas may part the items of a list, or belong to one item.");
        } else if (next instanceof Item) {
            commit(path, List.of(old.plain()), entry.wrapInList());
        } else if (old instanceof Setting.Scalar name && shortFor != null) {
            commit(path, Map.of(shortFor, name.text()), entry.replace("{" + pair(shortFor, name.text()) + "}"));
        } else {
            throw refuse(path, "it is no section, so it cannot have the key " + next.name() + ".");
        }
        return path;
    }

    /** Takes the new text if it has this value here (null for none), and all else that the old one has. */
    private void commit(SettingPath path, @Nullable Object value, String edited) {

        Setting parsed;
        try {
            parsed = Setting.ofText(edited, file);
        } catch (Refusal broken) {
            throw refuse(path, UNSAFE);
        }
        YamlText marked = yaml.changedTo(edited);
        Setting typed = Setting.ofPlain(value == null ? null : Json.parse(Json.line(value)), root.place());
        Object wanted = with(root.plain(), path.steps(), value == null ? null : typed.plain());
        List<String> lost = new ArrayList<>(yaml.comments());
        marked.comments().forEach(lost::remove);
        if (!lost.isEmpty() || !outline(parsed.plain()).equals(outline(wanted))) {
            throw refuse(path, UNSAFE);
        }

        root = parsed;
        yaml = marked;
    }

    private Refusal refuse(SettingPath path, String reason) {
        SettingPath known = path;
        while (find(known).isEmpty()) {
            known = known.parent();
        }
        return new Value(path, find(known).orElseThrow())
                .refuse(Refusal.Code.UNSAFE_EDIT, reason)
                .withRemedy("Change it in the study file itself.");
    }

    private Optional<Setting> find(SettingPath path) {
        return root.find(path);
    }

    /** The path without each item 0 that stands for a single value. */
    private SettingPath resolve(SettingPath path) {
        List<Step> steps = new ArrayList<>();
        for (Step step : path.steps()) {
            boolean single = step.equals(new Item(0))
                    && find(new SettingPath(steps))
                            .filter(old -> size(old) > 0 && !(old instanceof Setting.Items))
                            .isPresent();
            if (!single) {
                steps.add(step);
            }
        }
        return new SettingPath(List.copyOf(steps));
    }

    private YamlText.Entry entry(SettingPath path) {
        Optional<YamlText.Entry> entry = yaml.root();
        for (Step step : path.steps()) {
            entry = entry.flatMap(parent -> parent.child(step));
        }
        return entry.orElseThrow();
    }

    /** The number of its items, where a single value is one and an empty one is none. */
    private static int size(Setting setting) {
        return setting instanceof Setting.Items list
                ? list.items().size()
                : outline(setting.plain()).equals("") ? 0 : 1;
    }

    /** A copy of plain settings with one changed. */
    private static Object with(Object tree, List<Step> steps, @Nullable Object value) {
        List<Step> rest = steps.subList(1, steps.size());
        if (steps.get(0) instanceof Item item) {
            List<Object> items = new ArrayList<>(tree instanceof List<?> list ? list : List.of());
            Object old = item.index() < items.size() ? items.remove(item.index()) : "";
            Optional.ofNullable(rest.isEmpty() ? value : with(old, rest, value))
                    .ifPresent(now -> items.add(item.index(), now));
            return items;
        }
        Map<Object, Object> keys = new LinkedHashMap<>(tree instanceof Map<?, ?> map ? map : Map.of());
        keys.compute(
                steps.get(0).name(), (key, old) -> rest.isEmpty() ? value : with(old == null ? "" : old, rest, value));
        return keys;
    }

    /** Plain settings in a form whose equality minds the order of keys, and not how an empty value is written. */
    private static Object outline(Object tree) {
        if (tree instanceof Map<?, ?> keys && !keys.isEmpty()) {
            return keys.entrySet().stream()
                    .map(pair -> Map.entry(pair.getKey(), outline(pair.getValue())))
                    .toList();
        }
        if (tree instanceof List<?> items && !items.isEmpty()) {
            return items.stream().map(StudyEditor::outline).toList();
        }
        return tree instanceof String ? tree : "";
    }

    private static String pair(String key, Object value) {
        return inline(key) + ":" + (value.equals("") ? "" : " " + inline(value));
    }

    /** A setting with a line for each key within it, and for each item of a list that is too long for one line. */
    private static String block(String key, Object value) {
        if (value instanceof Map<?, ?> keys && !keys.isEmpty()) {
            return inline(key) + ":" + ("\n" + blocks(keys)).replace("\n", "\n  ");
        }
        return value instanceof List<?> items && inline(items).length() > MAX_INLINE_LENGTH
                ? inline(key) + ":"
                        + items.stream()
                                .map(item -> "\n  - "
                                        + (inline(item).length() > MAX_INLINE_LENGTH && item instanceof Map<?, ?> keys
                                                        ? blocks(keys)
                                                        : inline(item))
                                                .replace("\n", "\n    "))
                                .collect(joining())
                : pair(key, value);
    }

    private static String blocks(Map<?, ?> keys) {
        return keys.entrySet().stream()
                .map(member -> block(member.getKey().toString(), member.getValue()))
                .collect(joining("\n"));
    }

    /** An item of a list in block style, where a section has a line for each key. */
    private static String item(Object value) {
        return value instanceof Map<?, ?> keys && !keys.isEmpty()
                ? keys.entrySet().stream()
                        .map(member -> pair(member.getKey().toString(), member.getValue()))
                        .collect(joining("\n"))
                : inline(value);
    }

    private static String quoted(Object value) {
        return UNPRINTABLE
                .matcher(Json.line(value))
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\u%04X".formatted((int) found.group().charAt(0))));
    }
}
