package org.equirange.read.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.read.cells.Grid;
import org.equirange.support.Refusal;

/** The description of a Stata file, formats 110 to 119, with its value labels and long strings. See Stata's "help dta". */
final class StataFile {
    /** Types as formats 117 and later number them; 1 to 2045 are strings of that width. */
    static final int LONG_STRING = 32_768;

    static final int DOUBLE = 65_526;
    static final int FLOAT = 65_527;
    static final int LONG = 65_528;
    static final int INT = 65_529;
    static final int BYTE = 65_530;
    private static final int WIDEST_STRING = 2045;
    private static final int ENTRY_BYTES = 100;

    /** One column. {@code labels} names its set of value labels. */
    record Variable(String name, int type, String format, String labels) {
        int width() {
            return switch (type) {
                case LONG_STRING, DOUBLE -> 8;
                case FLOAT, LONG -> 4;
                case INT -> 2;
                case BYTE -> 1;
                default -> type;
            };
        }
    }

    /** A long string is known by the variable and observation where it first stood. */
    record Place(long variable, long observation) {}

    final List<Variable> variables = new ArrayList<>();
    final Map<String, Map<Integer, String>> valueLabels = new HashMap<>();
    /** The sets of labels whose values are codes of their own. Those of other sets only number the labels, as "encode" does. */
    final Set<String> codedLabels = new HashSet<>();
    /** By set, the labels that stand for more than one value. */
    final Map<String, Set<String>> sharedLabels = new HashMap<>();

    final Map<Place, String> longStrings = new HashMap<>();
    int release;
    ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    long observations;
    long dataStart;
    private final Decoding decoding;
    private final InputStream in;
    private final Charset legacy;
    private long position;
    private long held;

    /** Formats before 118 do not say their encoding, which is then {@code legacy}. */
    StataFile(Decoding decoding, InputStream in, Charset legacy) {
        this.decoding = decoding;
        this.in = in;
        this.legacy = legacy;
    }

    StataFile load() throws IOException {
        release = (int) number(1);
        if (release == '<') {
            readTagged();
        } else {
            readPlain();
        }
        return this;
    }

    int rowWidth() {
        return variables.stream().mapToInt(Variable::width).sum();
    }

    /** A text that ends at the first zero byte. */
    String text(byte[] bytes, int from, int width) {
        int length = 0;
        while (length < width && bytes[from + length] != 0) {
            length++;
        }
        return new String(bytes, from, length, release >= 118 ? UTF_8 : legacy);
    }

    private void readPlain() throws IOException {
        checkRelease(110, 115);
        order = number(1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        skip(2);
        int count = count(2);
        observations = number(4);
        skip(81 + 18);

        List<Integer> types = numbers(count, 1).stream().map(this::plainType).toList();
        List<String> names = texts(count, 33);
        skip(2L * (count + 1));
        describe(types, names, texts(count, release < 114 ? 12 : 49), texts(count, 33));
        skip(81L * count);
        for (boolean more = true; more; ) {
            more = number(1) != 0;
            skip(number(4));
        }
        dataStart = position;
        skipData();
        for (in.mark(1); in.read() >= 0; in.mark(1)) {
            in.reset();
            readLabels(33);
        }
    }

    /** Byte, int, long, float and double are letters in format 110, and count from 251 in the next ones. */
    private int plainType(int type) {
        if (release > 110) {
            return type > 250 ? BYTE + 251 - type : type;
        }
        int letter = "bilfd".indexOf(type);
        return letter >= 0 ? BYTE - letter : type - 127;
    }

    private void readTagged() throws IOException {
        expect("stata_dta><header><release>");
        release = Integer.parseInt(tag(3));
        checkRelease(117, 119);
        boolean wide = release >= 118;
        expect("</release><byteorder>");
        order = tag(3).equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        expect("</byteorder><K>");
        int count = count(release == 119 ? 4 : 2);
        expect("</K><N>");
        observations = number(wide ? 8 : 4);
        expect("</N><label>");
        skip(number(wide ? 2 : 1));
        expect("</label><timestamp>");
        skip(number(1));
        expect("</timestamp></header><map>");
        skip(14 * 8);
        expect("</map><variable_types>");
        List<Integer> types = numbers(count, 2);
        expect("</variable_types><varnames>");
        List<String> names = texts(count, wide ? 129 : 33);
        expect("</varnames><sortlist>");
        skip((release == 119 ? 4L : 2L) * (count + 1));
        expect("</sortlist><formats>");
        List<String> formats = texts(count, wide ? 57 : 49);
        expect("</formats><value_label_names>");
        describe(types, names, formats, texts(count, wide ? 129 : 33));
        expect("</value_label_names><variable_labels>");
        skip((wide ? 321L : 81L) * count);
        expect("</variable_labels><characteristics>");
        while (tag(4).equals("<ch>")) {
            skip(number(4));
            expect("</ch>");
        }
        expect("aracteristics><data>");
        dataStart = position;
        skipData();
        expect("</data><strls>");
        while (tag(3).equals("GSO")) {
            Place place = new Place(number(4), number(wide ? 8 : 4));
            skip(1);
            long length = number(4);
            decoding.checkLength(length);
            hold(length);
            longStrings.put(place, text(bytes(length), 0, (int) length));
        }
        expect("trls><value_labels>");
        while (tag(5).equals("<lbl>")) {
            readLabels(wide ? 129 : 33);
            expect("</lbl>");
        }
        expect("ue_labels></stata_dta>");
    }

    private void checkRelease(int first, int last) {
        if (release < first || release > last) {
            throw Refusal.input(decoding.source().name() + " is a Stata file of format " + release
                    + ", and only 110 to 119 are read. Save it again with Stata 7 or later, without alias variables.");
        }
    }

    private void describe(List<Integer> types, List<String> names, List<String> formats, List<String> labels)
            throws IOException {
        for (int i = 0; i < types.size(); i++) {
            int type = types.get(i);
            Decoding.require(
                    (type > 0 && type <= WIDEST_STRING) || type == LONG_STRING || (type >= DOUBLE && type <= BYTE));
            variables.add(new Variable(names.get(i), type, formats.get(i), labels.get(i)));
        }
        Decoding.require(!variables.isEmpty());
        decoding.checkLength(rowWidth());
    }

    private void skipData() throws IOException {
        skip(Math.multiplyExact(observations, rowWidth()));
    }

    private void readLabels(int nameWidth) throws IOException {
        long length = number(4);
        String name = texts(1, nameWidth).get(0);
        skip(3);
        hold(length);
        ByteBuffer table = ByteBuffer.wrap(bytes(length)).order(order);
        int count = table.getInt(0);
        Decoding.require(count >= 0 && 8L * count < length);
        Map<Integer, String> labels = new HashMap<>();
        for (int i = 0; i < count; i++) {
            int from = 8 + 8 * count + table.getInt(8 + 4 * i);
            String label = text(table.array(), from, (int) length - from);
            hold(label.length());
            labels.put(table.getInt(8 + 4 * count + 4 * i), label);
        }
        valueLabels.put(name, labels);
        Set<String> seen = new HashSet<>();
        sharedLabels.put(
                name, labels.values().stream().filter(label -> !seen.add(label)).collect(Collectors.toSet()));
        int first = labels.containsKey(0) ? 0 : 1;
        if (!IntStream.range(first, first + count).allMatch(labels::containsKey)
                && !labels.values().stream().allMatch(label -> label.matches("[\\d.]+"))) {
            codedLabels.add(name);
        }
    }

    private void hold(long bytes) {
        held += bytes + ENTRY_BYTES;
        decoding.checkMemory(held);
    }

    private int count(int width) throws IOException {
        int count = (int) Math.min(number(width), Integer.MAX_VALUE);
        Grid.checkWidth(decoding.source(), 1, count);
        return count;
    }

    private List<Integer> numbers(int count, int width) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            numbers.add((int) number(width));
        }
        return numbers;
    }

    private List<String> texts(int count, int width) throws IOException {
        byte[] bytes = bytes((long) count * width);
        return IntStream.range(0, count)
                .mapToObj(i -> text(bytes, i * width, width))
                .toList();
    }

    private long number(int width) throws IOException {
        return unsigned(bytes(width), 0, width);
    }

    long unsigned(byte[] bytes, int from, int width) {
        long number = 0;
        for (int i = 0; i < width; i++) {
            number = number << 8 | (bytes[from + (order.equals(ByteOrder.BIG_ENDIAN) ? i : width - 1 - i)] & 0xFF);
        }
        return number;
    }

    private String tag(int length) throws IOException {
        return new String(bytes(length), ISO_8859_1);
    }

    private void expect(String tag) throws IOException {
        Decoding.require(tag(tag.length()).equals(tag));
    }

    private byte[] bytes(long length) throws IOException {
        byte[] bytes = in.readNBytes(Math.toIntExact(length));
        Decoding.require(bytes.length == length);
        position += length;
        return bytes;
    }

    private void skip(long length) throws IOException {
        Decoding.require(length >= 0);
        in.skipNBytes(length);
        position += length;
    }
}
