package org.equirange.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.equirange.study.Setting.Items;
import org.equirange.study.Setting.Keys;
import org.equirange.study.Setting.Place;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set key=value}. A number in the key picks an item of a list, from 0; without one, every item is set. */
public final class Overrides {
    /** Settings whose single value is short for one key of a section, which must survive when another key is set. */
    static final Map<String, String> SHORT_FORMS =
            Map.of("comparables", "search", "outlook", "file", "forecast", "file", "rating", "own");

    private Overrides() {}

    /** Paths in the values are relative to {@code base}. */
    public static void apply(Keys root, List<String> assignments, Path base) {
        Place place = new Place("--set", base);
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw Refusal.usage(
                        "--set " + assignment + ": write it as key=value, such as --set valuation.growth=1.5%.");
            }
            String text = assignment.substring(equals + 1).strip();
            String key = assignment.substring(0, equals).strip().replaceAll("\\[(\\d+)]", ".$1");
            boolean isYaml = text.startsWith("[") || text.startsWith("{");
            Setting value = isYaml ? Setting.ofYaml(text, place) : new Setting.Scalar(place, text);
            put(root, List.of(key.split("\\.", -1)), value);
        }
    }

    private static Setting put(@Nullable Setting into, List<String> path, Setting value) {
        if (path.isEmpty()) {
            return value;
        }
        String key = path.get(0);
        List<String> rest = path.subList(1, path.size());
        if (into instanceof Items list) {
            if (!key.matches("\\d{1,6}")) {
                if (list.items().isEmpty()) {
                    list.items().add(new Keys(value.place()));
                }
                list.items().replaceAll(item -> put(item, path, value));
            } else if (Integer.parseInt(key) < list.items().size()) {
                list.items().set(Integer.parseInt(key), put(list.items().get(Integer.parseInt(key)), rest, value));
            } else if (Integer.parseInt(key) == list.items().size()) {
                list.items().add(put(null, rest, value));
            } else {
                throw Refusal.usage("--set: there is no item " + key + " in a list of "
                        + list.items().size() + ". Items count from 0.");
            }
            return list;
        }
        Keys keys = into instanceof Keys known ? known : new Keys(value.place());
        Setting old = keys.keys().get(key);
        if (!rest.isEmpty()
                && old instanceof Setting.Scalar name
                && !name.text().isEmpty()
                && SHORT_FORMS.containsKey(key)) {
            old = new Keys(name.place(), new LinkedHashMap<>(Map.of(SHORT_FORMS.get(key), name)));
        }
        boolean startsList =
                !(old instanceof Items) && !(old instanceof Keys) && (key.equals("tests") || key.equals("ratios"));
        keys.keys().put(key, put(startsList ? new Items(value.place(), new ArrayList<>()) : old, rest, value));
        return keys;
    }
}
