package org.equirange.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A drawing in SVG coordinates, with its legend. */
public final class Chart implements Block {
    public static final int WIDE = 680;
    public static final int NARROW = 340;
    private static final int TOP = 10;
    private static final int FOOT = 38;
    private static final int RIGHT = 16;
    private static final int MAX_FULL_NAME = 150;

    /** The scripts of East Asia begin here, whose letters are square. */
    private static final int FIRST_WIDE_LETTER = 0x2E80;

    /** A path, with the text that shows when the pointer rests on it. */
    public record Mark(String ink, String path, @Nullable String tip) {}

    public record Text(String x, String y, String anchor, boolean upright, String words) {}

    public final String caption;
    public final int width;
    public final int height;
    public final List<Mark> marks = new ArrayList<>();
    public final List<Text> texts = new ArrayList<>();
    public final List<Mark> legend = new ArrayList<>();
    private final int left;
    private final Axis across;
    private final Axis up;

    private Chart(String caption, int width, int height, int left, Axis across, Axis up) {
        this.caption = caption;
        this.width = width;
        this.height = height;
        this.left = left;
        this.across = across;
        this.up = up;
        for (double tick : across.ticks()) {
            line(tick == 0 ? MarkStyle.THIN : MarkStyle.GRID, tick, up.min(), tick, up.max());
            text(x(tick), height - FOOT + 14, "middle", across.show(tick));
        }
        line(MarkStyle.THIN, across.min(), up.min(), across.max(), up.min());
        text((left + width - RIGHT) / 2.0, height - 6, "middle", across.label());
    }

    /** A chart with two measured axes. */
    public static Chart plane(String caption, int width, Axis across, Axis up) {
        Chart chart = new Chart(caption, width, 250, 52, across, up);
        for (double tick : up.ticks()) {
            chart.line(tick == 0 ? MarkStyle.THIN : MarkStyle.GRID, across.min(), tick, across.max(), tick);
            chart.text(chart.left - 5, chart.y(tick) + 4, "end", up.show(tick));
        }
        chart.texts.add(new Text(round(-(TOP + chart.height - FOOT) / 2.0), "12", "middle", true, up.label()));
        return chart;
    }

    /** A chart of named rows. Row i, counted from the top, is centred on y = −i. */
    public static Chart rows(String caption, int width, int rowHeight, Axis across, List<String> names) {
        List<String> shown = names.stream().map(name -> Strings.clip(name, 32)).toList();
        return rows(
                caption,
                width,
                rowHeight,
                across,
                shown,
                16 + 6 * shown.stream().mapToInt(String::length).max().orElse(0));
    }

    /** The same with every name in full. Long names widen the chart, and capitals take more room than other letters. */
    public static Chart namedRows(String caption, int rowHeight, Axis across, List<String> names) {
        List<String> shown =
                names.stream().map(name -> Strings.clip(name, MAX_FULL_NAME)).toList();
        int left = 16
                + shown.stream()
                        .mapToInt(name -> name.codePoints()
                                .map(letter -> letter >= FIRST_WIDE_LETTER ? 11 : Character.isUpperCase(letter) ? 8 : 6)
                                .sum())
                        .max()
                        .orElse(0);
        return rows(caption, Math.max(WIDE, left + NARROW), rowHeight, across, shown, left);
    }

    private static Chart rows(String caption, int width, int rowHeight, Axis across, List<String> shown, int left) {
        Axis up = new Axis("", 0.5 - shown.size(), 0.5, 1, 1);
        Chart chart = new Chart(caption, width, TOP + FOOT + rowHeight * shown.size(), left, across, up);
        for (int i = 0; i < shown.size(); i++) {
            chart.text(left - 8, chart.y(-i) + 4, "end", shown.get(i));
        }
        return chart;
    }

    public boolean narrow() {
        return width < WIDE;
    }

    public Chart key(MarkStyle style, String words) {
        legend.add(new Mark(style.key(), style.sample(), Strings.clip(words, 80)));
        return this;
    }

    public Chart line(MarkStyle style, double x1, double y1, double x2, double y2) {
        return add(style, "M" + point(x1, y1) + "L" + point(x2, y2), null);
    }

    public Chart box(MarkStyle style, double x1, double y1, double x2, double y2) {
        return add(
                style, "M" + String.join("L", point(x1, y1), point(x2, y1), point(x2, y2), point(x1, y2)) + "z", null);
    }

    /** A range across all rows of a chart of rows, with its median. */
    public Chart band(double lower, double median, double upper) {
        return box(MarkStyle.BAND, lower, up.min(), upper, up.max())
                .line(MarkStyle.MEDIAN, median, up.min(), median, up.max());
    }

    /** The graph of a function, where it lies within the axes. */
    public Chart curve(MarkStyle style, DoubleUnaryOperator function) {
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (int i = 0; i <= 120; i++) {
            double x = across.min() + (across.max() - across.min()) * i / 120;
            double y = function.applyAsDouble(x);
            if (up.covers(y)) {
                path.append(drawing ? 'L' : 'M').append(point(x, y));
            }
            drawing = up.covers(y);
        }
        return add(style, path.toString(), null);
    }

    /** An observation; one that is off the scale is an arrowhead at the edge. */
    public Chart dot(double x, double y, @Nullable String tip) {
        if (across.covers(x) && up.covers(y)) {
            return add(MarkStyle.DOT, "M" + point(x, y) + "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0 -5 0", tip);
        }
        if (legend.stream().noneMatch(key -> key.ink().equals(MarkStyle.BEYOND.key()))) {
            key(MarkStyle.BEYOND, "Off the scale");
        }
        String arrow = x > across.max()
                ? "l-6 3v-6z"
                : x < across.min() ? "l6 3v-6z" : y > up.max() ? "l3 6h-6z" : "l3 -6h-6z";
        return add(MarkStyle.BEYOND, "M" + point(x, y) + arrow, tip);
    }

    public Chart diamond(double x, double y) {
        return add(MarkStyle.DIAMOND, "M" + point(x, y) + "m0 -7l7 7l-7 7l-7 -7z", null);
    }

    private Chart add(MarkStyle style, String path, @Nullable String tip) {
        marks.add(new Mark(style.key(), path, tip == null ? null : Strings.clip(tip, 60)));
        return this;
    }

    private void text(double x, double y, String anchor, String words) {
        texts.add(new Text(round(x), round(y), anchor, false, words));
    }

    private String point(double x, double y) {
        return round(x(x)) + " " + round(y(y));
    }

    private double x(double value) {
        return left + across.share(value) * (width - left - RIGHT);
    }

    private double y(double value) {
        return height - FOOT - up.share(value) * (height - TOP - FOOT);
    }

    private static String round(double coordinate) {
        return Double.toString(Math.round(coordinate * 10) / 10.0);
    }

    @Override
    public void accept(Visitor renderer) {
        renderer.chart(this);
    }
}
