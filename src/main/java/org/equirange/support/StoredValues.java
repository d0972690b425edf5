package org.equirange.support;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.equirange.panel.Keyed;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** Values as the database, CSV and JSON hold them. */
public final class StoredValues {
    private StoredValues() {}

    /** Unwraps an optional and names a constant. NaN and infinity are refused, so none is ever stored. */
    public static @Nullable Object value(@Nullable Object value) {
        if (value instanceof Double number) {
            if (!Double.isFinite(number)) {
                throw new IllegalArgumentException("A result is " + number);
            }
            return number == 0 ? Double.valueOf(0) : number;
        }
        if (value instanceof Optional<?> optional) {
            return value(optional.orElse(null));
        }
        if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? value(optional.getAsDouble()) : null;
        }
        if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : null;
        }
        if (value instanceof Enum<?> constant) {
            return constant instanceof Keyed keyed ? keyed.key() : constant.name();
        }
        return value;
    }

    /** The shortest digits that give the number back, the same on every Java version, with no exponent where that is practical. */
    public static String text(Number number) {
        if (!(number instanceof Double boxed)) {
            return number.toString();
        }
        String text = NumberOutput.toString(boxed, true);
        if (text.indexOf('E') < 0) {
            return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
        }
        return Math.abs(boxed) < 1e21 && Math.abs(boxed) > 1e-10
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    }
}
