package org.equirange.read.formats;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.cells.Span;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Encodings;
import org.equirange.support.Refusal;

/** Delimited text. */
public record TextGrid(Source source, Charset encoding, char delimiter) implements Grid {
    /** The separators that are tried, by the names that settings use. */
    public static final Map<String, Character> SEPARATORS =
            new TreeMap<>(Map.of("comma", ',', "semicolon", ';', "tab", '\t', "bar", '|'));

    private static final Pattern DECLARED =
            Pattern.compile("\\x{FEFF}?\"?sep=([^\"\\r\\n])\"?[,;\\t]*[\\r\\n]", Pattern.CASE_INSENSITIVE);

    static List<Grid> candidates(Source source, Dialect dialect) {
        Charset encoding = Encodings.detect(source, dialect);
        String start = new String(source.head(1 << 16), encoding);
        Matcher declared = DECLARED.matcher(start);
        Optional<Character> known = dialect.separator()
                .or(() -> declared.lookingAt() ? Optional.of(declared.group(1).charAt(0)) : Optional.empty());
        List<Character> present = Stream.of(',', ';', '\t', '|')
                .filter(separator -> start.indexOf(separator) >= 0)
                .toList();
        return known.map(List::of).orElse(present.isEmpty() ? List.of(',') : present).stream()
                .<Grid>map(separator -> new TextGrid(source, encoding, separator))
                .toList();
    }

    @Override
    public String format() {
        return encoding.name() + ", separated by "
                + SEPARATORS.entrySet().stream()
                        .filter(named -> named.getValue() == delimiter)
                        .map(named -> named.getKey() + "s")
                        .findAny()
                        .orElse(String.valueOf(delimiter));
    }

    @Override
    public Optional<Character> separator() {
        return Optional.of(delimiter);
    }

    @Override
    public Rows open() {
        try {
            return new TextRows(source, new InputStreamReader(source.opener().open(), encoding), delimiter, 1);
        } catch (IOException e) {
            throw Refusal.unreadable(source.name(), e);
        }
    }

    @Override
    public List<Span> cut(long size) {
        return TextSpans.cut(this, size);
    }

    @Override
    public Rows open(Span span) {
        return span.equals(Span.WHOLE) ? open() : TextSpans.open(this, span);
    }
}
