package org.equirange.document.word;

import static java.util.Objects.requireNonNullElse;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Arc2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.document.Chart;
import org.equirange.document.MarkStyle;
import org.jspecify.annotations.Nullable;

/** A chart and its legend as a PNG, which every release of Word shows. Its size is in the chart's own units. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ChartImage(byte[] png, int width, int height) {
    private static final int SCALE = 3;
    private static final int LEGEND_LINE = 18;
    private static final int KEY_WIDTH = 24;
    private static final int KEY_GAP = 16;
    private static final Pattern COMMAND = Pattern.compile("([A-Za-z])([^A-Za-z]*)");
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

    static {
        System.setProperty("java.awt.headless", "true");
    }

    /** Empty on a Java that has no graphics library or no font, as on some servers. */
    static Optional<ChartImage> of(Chart chart) {

        try {
            return Optional.of(draw(chart));
        } catch (IOException | LinkageError | InternalError | RuntimeException noGraphics) {
            return Optional.empty();
        }
    }

    /** Loads the graphics library and its font, if there are any. */
    static void prepare() {
        pen(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)).drawString("0", 0, 0);
    }

    private static ChartImage draw(Chart chart) throws IOException {
        Graphics2D ruler = pen(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
        ToDoubleFunction<Chart.Mark> widthOf =
                key -> KEY_WIDTH + width(ruler, requireNonNullElse(key.tip(), "")) + KEY_GAP;
        List<List<Chart.Mark>> lines = new ArrayList<>();
        double used = chart.width;
        for (Chart.Mark key : chart.legend) {
            if (used + widthOf.applyAsDouble(key) > chart.width) {
                lines.add(new ArrayList<>());
                used = 0;
            }
            lines.get(lines.size() - 1).add(key);
            used += widthOf.applyAsDouble(key);
        }
        int height = chart.height + LEGEND_LINE * lines.size() + 2;

        BufferedImage image = new BufferedImage(SCALE * chart.width, SCALE * height, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = pen(image);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, chart.width, height);
        chart.marks.forEach(mark -> paint(pen, mark));
        chart.texts.forEach(text -> write(pen, text));
        for (int i = 0; i < lines.size(); i++) {
            Graphics2D line = (Graphics2D) pen.create();
            double filled = lines.get(i).stream().mapToDouble(widthOf).sum();
            line.translate((chart.width + KEY_GAP - filled) / 2, chart.height + 2 + LEGEND_LINE * i);
            for (Chart.Mark key : lines.get(i)) {
                paint(line, key);
                String words = requireNonNullElse(key.tip(), "");
                write(line, new Chart.Text(String.valueOf(KEY_WIDTH), "11", "start", false, words));
                line.translate(widthOf.applyAsDouble(key), 0);
            }
        }
        return new ChartImage(Png.of(image), chart.width, height);
    }

    private static Graphics2D pen(BufferedImage image) {
        Graphics2D pen = image.createGraphics();
        pen.scale(SCALE, SCALE);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 10));
        return pen;
    }

    private static double width(Graphics2D pen, String words) {
        return pen.getFontMetrics().getStringBounds(words, pen).getWidth();
    }

    private static void write(Graphics2D pen, Chart.Text text) {
        Graphics2D turned = (Graphics2D) pen.create();
        turned.rotate(text.upright() ? -Math.PI / 2 : 0);
        turned.setColor(new Color(0x39434e));
        double shift = width(pen, text.words())
                * (text.anchor().equals("end") ? 1 : text.anchor().equals("middle") ? 0.5 : 0);
        turned.drawString(text.words(), (float) (Double.parseDouble(text.x()) - shift), Float.parseFloat(text.y()));
    }

    /** The colours are those of the page's style sheet. */
    private static void paint(Graphics2D pen, Chart.Mark mark) {
        record Ink(@Nullable Color fill, int stroke, float weight) {}
        MarkStyle style = MarkStyle.valueOf(mark.ink().toUpperCase(Locale.ROOT).replace('-', '_'));
        Ink ink = switch (style) {
            case GRID -> new Ink(null, 0xe4e7eb, 1);
            case THIN -> new Ink(null, 0x7b8591, 1);
            case BAND -> new Ink(new Color(0xd3e0ef), 0x8ba3bf, 1);
            case BAR -> new Ink(new Color(0x5d7ea5), 0x5d7ea5, 0.1f);
            case LINE, DASHED -> new Ink(null, 0x1f3a5f, 1.6f);
            case MEDIAN -> new Ink(null, 0x1c232b, 2);
            case DOT, BEYOND -> new Ink(Color.WHITE, 0x44566b, 1.1f);
            case DIAMOND -> new Ink(new Color(0x9c2a17), 0xffffff, 1);
        };
        Path2D shape = shape(mark.path());
        if (ink.fill() != null) {
            pen.setColor(ink.fill());
            pen.fill(shape);
        }
        pen.setColor(new Color(ink.stroke()));
        float[] dashes = style == MarkStyle.DASHED ? new float[] {5, 3} : null;
        pen.setStroke(new BasicStroke(ink.weight(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        pen.draw(shape);
    }

    /** Reads the few SVG commands that charts use. Their only arcs are level half circles. */
    private static Path2D shape(String path) {
        Path2D shape = new Path2D.Double();
        for (Matcher command = COMMAND.matcher(path); command.find(); ) {
            double[] n = NUMBER.matcher(command.group(2))
                    .results()
                    .mapToDouble(number -> Double.parseDouble(number.group()))
                    .toArray();
            Point2D at = requireNonNullElse(shape.getCurrentPoint(), new Point2D.Double());
            switch (command.group(1)) {
                case "M" -> shape.moveTo(n[0], n[1]);
                case "L" -> shape.lineTo(n[0], n[1]);
                case "m" -> shape.moveTo(at.getX() + n[0], at.getY() + n[1]);
                case "l" -> shape.lineTo(at.getX() + n[0], at.getY() + n[1]);
                case "h" -> shape.lineTo(at.getX() + n[0], at.getY());
                case "v" -> shape.lineTo(at.getX(), at.getY() + n[0]);
                case "a" -> {
                    double radius = n[0];
                    double left = at.getX() + n[5] / 2 - radius;
                    double top = at.getY() - radius;
                    int start = n[5] > 0 ? 180 : 0;
                    shape.append(new Arc2D.Double(left, top, 2 * radius, 2 * radius, start, 180, Arc2D.OPEN), true);
                }
                default -> shape.closePath();
            }
        }
        return shape;
    }
}
