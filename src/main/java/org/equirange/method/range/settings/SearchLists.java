package org.equirange.method.range.settings;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.equirange.panel.Attribute;
import org.equirange.panel.Countries;
import org.equirange.panel.Regions;
import org.equirange.pricing.search.CodeScreen;
import org.equirange.study.Section;
import org.equirange.study.Value;

/** The lists of a search as people type and paste them: with any quotes and spaces, and with semicolons between entries. */
final class SearchLists {
    private static final String QUOTES = "\"'“”„‟‘’‚«»‹›";
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\s]+");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

    /** An entry in quotes, which may hold separators, or else any text up to the next one. */
    private static final Pattern ENTRY =
            Pattern.compile(" ?(?:[" + QUOTES + "](.+?)[" + QUOTES + "] ?(?=[;\\n]|\\z)|([^;\\n]+))", Pattern.DOTALL);

    private SearchLists() {}

    static List<String> entries(Value list) {
        // Each line is what YAML took for an entry. It knows no curly quotes, and so cuts at the commas within them.
        String lines = list.texts().stream().map(SearchLists::tidy).collect(joining("\n"));
        List<String> entries = ENTRY.matcher(lines)
                .results()
                .map(entry -> requireNonNullElse(entry.group(1), entry.group(2))
                        .replace("\n", ", ")
                        .strip())
                .filter(entry -> !entry.isEmpty())
                .toList();
        if (entries.isEmpty()) {
            throw list.refuse("the list is empty or has an empty entry.").withRemedy("Fill it, or leave the key out.");
        }
        return entries;
    }

    /** Reads countries and regions, and records each region with the countries that it stands for. */
    static CodeScreen countries(Section search, String key, Value list) {
        List<String> codes = new ArrayList<>();
        Map<String, List<String>> regions = new HashMap<>();
        boolean hasMembers = list.items().stream().anyMatch(Value::isSection);
        for (Value item : hasMembers ? list.items() : List.of(list)) {
            if (item.isSection()) {
                regions.putAll(item.section().each(SearchLists::members));
                codes.addAll(item.section().written());
            } else {
                codes.addAll(entries(item));
            }
        }
        codes.forEach(code -> Regions.members(code).ifPresent(members -> regions.putIfAbsent(code, members)));
        if (!regions.isEmpty()) {
            search.record(
                    key,
                    codes.stream()
                            .<Object>map(code -> regions.containsKey(code) ? Map.of(code, regions.get(code)) : code)
                            .toList());
        }
        return new CodeScreen(key, Attribute.COUNTRY, codes, regions);
    }

    private static List<String> members(Value list) {
        return entries(list).stream()
                .map(country -> Countries.code(country)
                        .orElseThrow(() -> list.refuse("\"" + country + "\" is not a country.")
                                .withRemedy("Write its two-letter code, such as DE.")))
                .toList();
    }

    private static String tidy(String text) {
        String visible = INVISIBLE
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll("");
        return SPACES.matcher(visible).replaceAll(" ").strip();
    }
}
