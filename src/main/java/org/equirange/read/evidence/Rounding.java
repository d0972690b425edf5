package org.equirange.read.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** How finely a table gives each field, as a power of ten of whole units. */
final class Rounding {
    private static final int UNKNOWN = Integer.MAX_VALUE;

    /** By field, the place of the last printed digit of its finest figure. */
    private final int[] printed = new int[Field.ALL.size()];
    /** As above, where whole thousands of zeros at a figure's end do not count as digits. */
    private final int[] thousands = new int[Field.ALL.size()];

    private final int[] figures = new int[Field.ALL.size()];

    Rounding() {
        Arrays.fill(printed, UNKNOWN);
        Arrays.fill(thousands, UNKNOWN);
    }

    void see(Field field, int printedPlace, int thousandsPlace) {
        add(field.position(), printedPlace, thousandsPlace, 1);
    }

    private void add(int field, int printedPlace, int thousandsPlace, int count) {
        printed[field] = Math.min(printed[field], printedPlace);
        thousands[field] = Math.min(thousands[field], thousandsPlace);
        figures[field] = Math.min(2, figures[field] + count);
    }

    /** By field, the step in which the table gives it; 0 where that is not known. One figure's zeros prove nothing. */
    List<Double> steps() {
        return IntStream.range(0, printed.length)
                .mapToObj(i -> figures[i] == 0 ? 0 : Math.pow(10, figures[i] > 1 ? thousands[i] : printed[i]))
                .toList();
    }

    void write(Packer out) {
        for (int i = 0; i < printed.length; i++) {
            IntStream.of(printed[i], thousands[i], figures[i]).forEach(out::signed);
        }
    }

    void add(Unpacker in) {
        for (int i = 0; i < printed.length; i++) {
            add(i, (int) in.signed(), (int) in.signed(), (int) in.signed());
        }
    }
}
