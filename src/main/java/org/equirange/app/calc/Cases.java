package org.equirange.app.calc;

import static java.util.stream.Collectors.joining;

import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.read.formats.Records;
import org.equirange.report.CsvWriter;
import org.equirange.report.text.ResultsView;
import org.equirange.study.CsvDialect;
import org.equirange.support.Refusal;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;

/** A model over a file of cases. Columns that are no input, such as a label, are passed through. */
public record Cases(List<Map<String, @Nullable Object>> rows, List<String> warnings) {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,(\\d{1,2}|\\d{4,}) ?%?|[-+]?0,\\d+ ?%?");

    /** Turns a comma that can only be a decimal mark into a point. */
    static String withDecimalPoint(String text) {
        return DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text;
    }

    /** Inputs typed on the command line hold for every case that does not give its own. */
    static Cases of(Model model, Map<String, String> common, Path file) {
        Map<String, Kind> inputs = model.about().inputs().stream().collect(Collectors.toMap(Input::name, Input::kind));
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        Set<String> passed = new LinkedHashSet<>();
        List<Map<String, @Nullable Object>> results = new ArrayList<>();
        Records.read(file, (header, row) -> {
            Map<String, String> typed = new HashMap<>(common);
            Map<String, @Nullable Object> result = new LinkedHashMap<>();
            for (int i = 0; i < header.width(); i++) {
                String name = TableFiles.key(header.text(i));
                String text = row.text(i);
                Kind kind = inputs.get(name);
                if (result.put(kind == null ? header.text(i) : name, text) != null && kind != null) {
                    throw Refusal.input(file.getFileName() + ", line " + header.line() + ": the column \""
                            + header.text(i) + "\" is there twice. Give each name once.");
                }
                if (kind == null) {
                    passed.add(header.text(i));
                } else if (!text.isEmpty()) {
                    typed.put(name, kind == Kind.NUMBERS ? text : withDecimalPoint(text));
                }
            }
            try {
                results.add(ResultsView.json(model.run(typed)));
            } catch (BadInput e) {
                throw Refusal.input(file.getFileName() + ", line " + row.line() + ": " + e.getMessage());
            }
            rows.add(result);
        });
        if (rows.isEmpty()) {
            throw Refusal.input(file.getFileName() + " has no case below its header.");
        }
        // The file may be an earlier output. A case without a solution must not keep its earlier value.
        Set<String> resultNames = new HashSet<>(ResultsView.REMARKS);
        results.forEach(result -> resultNames.addAll(result.keySet()));
        List<String> replaced = passed.stream().filter(resultNames::contains).toList();
        replaced.forEach(passed::remove);
        for (int i = 0; i < rows.size(); i++) {
            replaced.forEach(rows.get(i)::remove);
            rows.get(i).putAll(results.get(i));
        }
        List<String> warnings = new ArrayList<>();
        if (!replaced.isEmpty()) {
            warnings.add("Replaced by the results of the same names: " + String.join(", ", replaced) + ".");
        }
        if (!passed.isEmpty()) {
            warnings.add("Copied to the output, but not inputs of "
                    + model.about().name() + ": " + String.join(", ", passed) + ".");
        }
        return new Cases(rows, warnings);
    }

    public void csv(Writer out) {
        List<String> columns =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        CsvWriter csv = new CsvWriter(out, CsvDialect.STANDARD);
        csv.row(columns);
        rows.forEach(row -> csv.row(columns.stream()
                .map(row::get)
                .map(value -> value instanceof List<?> list
                        ? list.stream()
                                .map(item ->
                                        item instanceof Number number ? StoredValues.text(number) : item.toString())
                                .collect(joining(" "))
                        : value)
                .toList()));
    }
}
