package org.equirange.read.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.cells.Span;
import org.equirange.read.values.Dialect;

/** A Stata file, streamed. Its names are line 1; a labelled value is read as its label, and a date as that date. */
record StataGrid(Source source, StataFile file) implements Grid {
    private static final LocalDate DAY_ZERO = LocalDate.of(1960, 1, 1);
    private static final double MILLISECONDS_A_DAY = 86_400_000;
    private static final Pattern TIME_FORMAT = Pattern.compile("%-?(?:t([cCdmqh])|d)");

    static List<Grid> candidates(Source source, Dialect dialect) {
        Decoding decoding = decoding(source);
        return List.of(new StataGrid(source, decoding.run(() -> {
            try (InputStream in = new BufferedInputStream(source.opener().open())) {
                return new StataFile(decoding, in, dialect.encoding().orElse(Charset.forName("windows-1252"))).load();
            }
        })));
    }

    private static Decoding decoding(Source source) {
        return new Decoding(source, "Stata file");
    }

    @Override
    public String format() {
        return "Stata, format " + file.release;
    }

    @Override
    public Rows open() {
        return open(Span.WHOLE);
    }

    /** A span's bounds count observations. */
    @Override
    public List<Span> cut(long size) {
        long step = Math.max(1, size / file.rowWidth());
        if (source.packed() || file.observations <= step) {
            return List.of(Span.WHOLE);
        }
        return LongStream.iterate(0, start -> start < file.observations, start -> start + step)
                .mapToObj(start -> new Span(start, start + step, start + 2))
                .toList();
    }

    @Override
    public Rows open(Span span) {
        InputStream in = decoding(source)
                .run(() -> new BufferedInputStream(source.opener().open(), 1 << 16));
        return decoding(source).rows(in, () -> {
            in.skipNBytes(file.dataStart + span.start() * file.rowWidth());
            byte[] bytes = new byte[file.rowWidth()];
            ByteBuffer numbers = ByteBuffer.wrap(bytes).order(file.order);
            List<String> units =
                    file.variables.stream().map(StataGrid::timeUnit).toList();
            return row -> {
                row.begin(Math.max(span.firstLine(), row.line() + 1));
                if (row.line() == 1) {
                    file.variables.forEach(variable -> row.append(variable.name()));
                    return true;
                }
                if (row.line() - 2 >= Math.min(span.end(), file.observations)) {
                    return false;
                }
                Decoding.require(in.readNBytes(bytes, 0, bytes.length) == bytes.length);
                int at = 0;
                for (int i = 0; i < units.size(); i++) {
                    append(file.variables.get(i), units.get(i), bytes, numbers, at, row);
                    at += file.variables.get(i).width();
                }
                return true;
            };
        });
    }

    /** The letter of a time format such as %td; "" for any other. */
    private static String timeUnit(StataFile.Variable variable) {
        Matcher time = TIME_FORMAT.matcher(variable.format());
        return time.lookingAt() ? requireNonNullElse(time.group(1), "d") : "";
    }

    private void append(
            StataFile.Variable variable, String timeUnit, byte[] bytes, ByteBuffer numbers, int at, CellRow row) {
        if (variable.type() < StataFile.LONG_STRING) {
            row.append(file.text(bytes, at, variable.type()));
        } else if (variable.type() == StataFile.LONG_STRING) {
            int split = file.release == 117 ? 4 : file.release == 118 ? 2 : 3;
            row.append(file.longStrings.getOrDefault(
                    new StataFile.Place(file.unsigned(bytes, at, split), file.unsigned(bytes, at + split, 8 - split)),
                    ""));
        } else {
            double number = number(variable.type(), numbers, at);
            String label = number == (int) number
                    ? file.valueLabels.getOrDefault(variable.labels(), Map.of()).get((int) number)
                    : null;
            if (label != null) {
                row.append(label);
                row.markLabelled(new CellRow.Labelled(
                        (int) number,
                        file.codedLabels.contains(variable.labels()),
                        file.sharedLabels
                                .getOrDefault(variable.labels(), Set.of())
                                .contains(label)));
            } else if (!timeUnit.isEmpty() && !Double.isNaN(number)) {
                row.append(time(timeUnit, number));
            } else if (variable.type() == StataFile.FLOAT) {
                row.appendFloat((float) number);
            } else {
                row.appendNumber(number);
            }
        }
    }

    /** Each type's largest values stand for missing: ".", ".a" and so on. */
    private double number(int type, ByteBuffer bytes, int at) {
        // Before format 113 there was only ".".
        int free = file.release < 113 ? 26 : 0;

        return switch (type) {
            case StataFile.BYTE -> upTo(100 + free, bytes.get(at));
            case StataFile.INT -> upTo(32_740 + free, bytes.getShort(at));
            case StataFile.LONG -> upTo(2_147_483_620 + free, bytes.getInt(at));
            case StataFile.FLOAT -> upTo(0x1.fffffep126, bytes.getFloat(at));
            default -> upTo(0x1.fffffffffffffp1022, bytes.getDouble(at));
        };
    }

    private static double upTo(double largest, double number) {
        return number <= largest ? number : Double.NaN;
    }

    /** Times count days, milliseconds, months, quarters or half-years from 1960. */
    private static String time(String unit, double ticks) {
        long whole = (long) Math.floor(unit.equalsIgnoreCase("c") ? ticks / MILLISECONDS_A_DAY : ticks);
        return switch (unit) {
            case "m" -> DAY_ZERO.plusMonths(whole + 1).minusDays(1).toString();
            case "q" -> (1960 + Math.floorDiv(whole, 4)) + " Q" + (Math.floorMod(whole, 4) + 1);
            case "h" -> (1960 + Math.floorDiv(whole, 2)) + " H" + (Math.floorMod(whole, 2) + 1);
            default -> DAY_ZERO.plusDays(whole).toString();
        };
    }
}
