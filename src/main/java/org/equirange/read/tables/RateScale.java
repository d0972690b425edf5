package org.equirange.read.tables;

import java.util.Optional;
import java.util.regex.Pattern;
import org.equirange.panel.Keyed;

/** What the bare numbers in a column of rates are. */
public enum RateScale implements Keyed {
    FRACTIONS(0),
    PERCENT(-2),
    BASIS_POINTS(-4);

    private static final Pattern SAYS_PERCENT = Pattern.compile(
            "(?iu)[%％]|(?<!\\p{L})(?:pct|per ?cent(?:age|o|uale)?|pro[zc]ent|pour ?cent(?:age)?|por ?cien?to|por ?cento|porcentaje|v\\. ?H\\.)(?!\\p{L})");
    private static final Pattern SAYS_POINTS =
            Pattern.compile("(?i)(?<!\\p{L})(?:bps?|basis[ _]?p(?:oints|unkte))(?!\\p{L})");

    private final int exponent;

    RateScale(int exponent) {
        this.exponent = exponent;
    }

    /** The power of ten that turns a number into a fraction. */
    int exponent() {
        return exponent;
    }

    static Optional<RateScale> ofHeader(String header) {
        return SAYS_PERCENT.matcher(header).find()
                ? Optional.of(PERCENT)
                : Optional.of(BASIS_POINTS)
                        .filter(any -> SAYS_POINTS.matcher(header).find());
    }
}
