package org.equirange.panel;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One firm's figures for one fiscal year: those reported, and those that follow from an {@link Identity}. */
public final class FirmYear {
    private static final double[] BLANK = new double[Field.ALL.size()];

    static {
        Arrays.fill(BLANK, Double.NaN);
    }

    private final int year;
    private final @Nullable LocalDate periodEnd;
    private final double[] figures;
    private final long reported;
    private final long withheld;
    private final Extras extras;

    private FirmYear(Builder builder) {
        extras = builder.extras;
        year = builder.year;
        periodEnd = builder.periodEnd;
        reported = builder.reported;
        withheld = builder.withheld & ~reported;
        figures = builder.figures;
        for (int i = 0; i < Identity.ALL.size(); i++) {
            Identity identity = Identity.ALL.get(i);
            if (!has(identity.result()) && (withheld & identity.result().bit()) == 0) {
                figures[identity.result().position()] = identity.apply(figures);
            }
        }
    }

    public static Builder of(int year) {
        return new Builder(year);
    }

    public int year() {
        return year;
    }

    public Optional<LocalDate> periodEnd() {
        return Optional.ofNullable(periodEnd);
    }

    public boolean has(Field field) {
        return !Double.isNaN(figures[field.position()]);
    }

    /** The figure, or empty where the source has none: a blank is never zero. */
    public OptionalDouble get(Field field) {
        return has(field) ? OptionalDouble.of(figures[field.position()]) : OptionalDouble.empty();
    }

    /** The figure, for callers who have checked {@link #has}. */
    public double require(Field field) {
        if (!has(field)) {
            throw new NoSuchElementException("No " + field.key() + " for " + year);
        }
        return figures[field.position()];
    }

    /** The {@link Field#bit() bits} of the fields that the source itself gave. */
    public long reported() {
        return reported;
    }

    /** The {@link Field#bit() bits} of the fields that no identity may fill, because the accounts speak against it. */
    public long withheld() {
        return withheld;
    }

    /** What the year has beside its fields. */
    public Extras extras() {
        return extras;
    }

    /** The identities that filled this year's gaps. */
    public List<Identity> derivations() {
        return Identity.ALL.stream()
                .filter(identity ->
                        has(identity.result()) && (reported & identity.result().bit()) == 0)
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FirmYear that
                && year == that.year
                && reported == that.reported
                && withheld == that.withheld
                && extras.equals(that.extras)
                && Objects.equals(periodEnd, that.periodEnd)
                && Arrays.equals(figures, that.figures);
    }

    @Override
    public int hashCode() {
        return 31 * year + Arrays.hashCode(figures);
    }

    @Override
    public String toString() {
        return Field.ALL.stream()
                .filter(this::has)
                .map(field -> field.key() + "=" + require(field))
                .collect(joining(", ", year + " {", "}"));
    }

    /** Collects the reported figures of a year. It builds once, and hands its figures over without a copy. */
    public static final class Builder {
        private final int year;
        private final double[] figures = BLANK.clone();
        private boolean built;
        private @Nullable LocalDate periodEnd;
        private long reported;
        private long withheld;
        private Extras extras = Extras.NONE;

        private Builder(int year) {
            this.year = year;
        }

        public Builder periodEnd(@Nullable LocalDate date) {
            periodEnd = date;
            return this;
        }

        /** Sets a figure, which must be finite. */
        public Builder with(Field field, double figure) {
            if (!Double.isFinite(figure)) {
                throw new IllegalArgumentException(field.key() + " must be finite, not " + figure);
            }
            requireOpen();
            // Adding zero turns −0 into 0, so that equal figures are stored alike.
            figures[field.position()] = figure + 0.0;
            reported |= field.bit();
            return this;
        }

        /** Keeps the identities from filling the fields with these {@link Field#bit() bits}. */
        public Builder withhold(long fields) {
            withheld |= fields;
            return this;
        }

        public Builder extras(Extras other) {
            extras = other;
            return this;
        }

        public FirmYear build() {
            requireOpen();
            built = true;
            return new FirmYear(this);
        }

        private void requireOpen() {
            if (built) {
                throw new IllegalStateException("This year is built already");
            }
        }
    }
}
