package org.equirange.read.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Folders named as in {@code year=2021}, in which Spark, Arrow and DuckDB keep a column's value for all the files below. */
public final class Partitions {
    private static final Pattern FOLDER = Pattern.compile("([^=]+)=(.*)");
    private static final String MISSING = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})+");

    private Partitions() {}

    /** The values by their columns, from the folders that lie directly above a file. */
    public static Map<String, String> of(Source source) {
        String path = source.packed() && source.name().matches("(?i).*\\.zip/.*")
                ? source.name()
                : source.file().toString().replace(File.separatorChar, '/');
        String[] names = path.split("/", -1);
        Map<String, String> values = new TreeMap<>();
        for (int i = names.length - 2; i >= 0; i--) {
            Matcher folder = FOLDER.matcher(names[i]);
            if (!folder.matches()) {
                break;
            }
            values.putIfAbsent(
                    unescape(folder.group(1)), folder.group(2).equals(MISSING) ? "" : unescape(folder.group(2)));
        }
        return values;
    }

    /** Whether a file lies in a folder, or in partitions below it. */
    public static boolean isOf(Path folder, Path file) {
        Path path = folder.relativize(file);
        return IntStream.range(0, path.getNameCount() - 1)
                .allMatch(i -> FOLDER.matcher(path.getName(i).toString()).matches());
    }

    private static String unescape(String text) {
        return ESCAPES.matcher(text).replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), UTF_8)));
    }
}
