package org.equirange.read.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/**
 * The SEC's company facts, one JSON file for each firm, as one row for each fact of an annual report. The files of a
 * folder or archive make one table, whose lines count its facts. One firm's facts are in memory at a time.
 */
record CompanyFactsGrid(Source source) implements Grid {
    private static final List<String> HEADER =
            List.of("cik", "name", "tag", "uom", "start", "end", "val", "form", "filed");
    private static final int VALUE = HEADER.indexOf("val");
    private static final int FORM = HEADER.indexOf("form");
    private static final int MAX_FACTS = 2 * Limits.ROWS_PER_FIRM;
    private static final int LONGEST_TEXT = 1000;

    /** Whether a JSON file that lies in a folder of data is company facts, and not a note on the data. */
    static boolean isAmong(Path file) {
        Source source = Source.of(String.valueOf(file.getFileName()), file);
        String head = new String(source.head(400), ISO_8859_1);
        return source.name().matches("(?i)CIK\\d+\\.json") || (head.contains("\"cik\"") && head.contains("\"facts\""));
    }

    /** Makes one source of the JSON files that follow one another in a folder, as the SEC's archive has some 19,000. */
    static List<Source> gather(List<Source> sources) {
        List<Source> gathered = new ArrayList<>();
        for (int from = 0, to; from < sources.size(); from = to) {
            Source first = sources.get(from);
            to = from + 1;
            while (to < sources.size()
                    && isJson(first)
                    && isJson(sources.get(to))
                    && sources.get(to).folder().equals(first.folder())) {
                to++;
            }
            gathered.add(to == from + 1 ? first : first.with(first.folder() + "*.json", sources.subList(from, to)));
        }
        return gathered;
    }

    private static boolean isJson(Source source) {
        return InputFormat.SEC_COMPANY_FACTS.names(source.name());
    }

    @Override
    public String format() {
        return "the SEC's company facts, from annual reports";
    }

    @Override
    public boolean holdsWholeFilings() {
        return true;
    }

    @Override
    public Rows open() {
        Decoding decoding = decoding(source);
        return decoding.rows(decoding.run(() -> Containers.hold(source)), () -> {
            Iterator<Source> files = (source.companions().isEmpty() ? List.of(source) : source.companions()).iterator();
            Deque<String[]> facts = new ArrayDeque<>();
            facts.add(HEADER.toArray(String[]::new));
            return row -> {
                while (facts.isEmpty() && files.hasNext()) {
                    Source file = files.next();
                    facts.addAll(decoding(file).run(() -> FactFile.read(file)));
                }
                String[] fact = facts.poll();
                row.begin(row.line() + 1);
                for (int i = 0; fact != null && i < fact.length; i++) {
                    if (i == VALUE && row.line() > 1) {
                        row.appendNumber(fact[i]);
                    } else {
                        row.append(fact[i]);
                    }
                }
                return fact != null;
            };
        });
    }

    private static Decoding decoding(Source source) {
        return new Decoding(source, "JSON file of the SEC's company facts");
    }

    /** One file, which nests as facts, taxonomy, tag, "units", unit, and a list of values. */
    private static final class FactFile {
        private static final JsonFactory JSON = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Limits.RECORD_CHARS)
                        .build())
                .build();

        private final Source file;
        private final JsonParser json;
        private final List<String[]> facts = new ArrayList<>();
        private final Map<String, String> about = new HashMap<>();
        private long characters;

        private FactFile(Source file, JsonParser json) {
            this.file = file;
            this.json = json;
        }

        static List<String[]> read(Source file) throws IOException {
            try (InputStream in = file.opener().open();
                    JsonParser json = JSON.createParser(ObjectReadContext.empty(), in)) {
                json.nextToken();
                return new FactFile(file, json).readAll();
            }
        }

        private List<String[]> readAll() {
            members(key -> {
                about.put(Set.of("cik", "entityName", "facts").contains(key) ? key : "", text());
                if (key.equals("facts")) {
                    members(taxonomy -> members(tag -> members(part -> {
                        if (part.equals("units")) {
                            members(unit -> readValues(taxonomy + ":" + tag, unit));
                        }
                    })));
                }
            });
            // The SEC's archive holds an empty object for some filers.
            if (!about.isEmpty() && !about.containsKey("facts")) {
                throw Refusal.input(
                        file.name()
                                + " is JSON, but not the SEC's company facts, which are the only JSON that is read. Give it as CSV.");
            }
            Matcher named = Pattern.compile("(?i)CIK(\\d+)").matcher(InputFormat.stem(file));
            String cik = about.getOrDefault("cik", named.matches() ? named.group(1) : "")
                    .replaceFirst("^0+", "");
            for (String[] fact : facts) {
                fact[0] = cik;
                fact[1] = about.getOrDefault("entityName", "");
            }
            return facts;
        }

        private void readValues(String tag, String unit) {
            if (json.currentToken() != JsonToken.START_ARRAY || unit.contains("/") || unit.equals("shares")) {
                return;
            }
            while (json.nextToken() != JsonToken.END_ARRAY) {
                String[] fact = {"", "", tag, unit, "", "", "", "", ""};
                members(key -> {
                    if (HEADER.indexOf(key) >= HEADER.indexOf("start")) {
                        fact[HEADER.indexOf(key)] = text();
                    }
                });
                json.skipChildren();
                if (fact[FORM].isEmpty() || Years.isAnnualReport(fact[FORM])) {
                    facts.add(fact);
                }
                decoding(file).checkMemory(characters);
                if (facts.size() > MAX_FACTS) {
                    throw Refusal.input(file.name() + " has more than " + Figures.count(MAX_FACTS, "annual fact")
                            + ", which is the limit for one firm. Download it again.");
                }
            }
        }

        /** Visits each member of the object at hand, with the parser on its value, and skips what is left unread. */
        private void members(Consumer<String> each) {
            if (json.currentToken() == JsonToken.START_OBJECT) {
                for (String name = json.nextName(); name != null; name = json.nextName()) {
                    json.nextToken();
                    each.accept(name);
                    json.skipChildren();
                }
            }
        }

        private String text() {
            String text = json.currentToken().isScalarValue() && json.currentToken() != JsonToken.VALUE_NULL
                    ? json.getString()
                    : "";
            characters += Math.min(text.length(), LONGEST_TEXT);
            return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
        }
    }
}
