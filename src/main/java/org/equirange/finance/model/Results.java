package org.equirange.finance.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** A model's named results in order, or its status and reason where it has none. No result is NaN or infinite. */
public final class Results {
    public static final String OK = "OK";

    /** One result: a number, a list of numbers, or a text. */
    public record Figure(String name, Kind kind, Object value) {}

    private final String status;
    private final String reason;
    private final List<Figure> figures = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Caution> cautions = new ArrayList<>();

    public Results() {
        this(OK, "");
    }

    public Results(String status, String reason) {
        this.status = status;
        this.reason = reason;
    }

    /** The results of a calculation, or its reason if the inputs are outside its domain. */
    public static Results of(Supplier<Results> calculation) {
        try {
            return calculation.get();
        } catch (OutOfDomain e) {
            return new Results(e.status(), String.valueOf(e.getMessage()));
        }
    }

    public Results amount(String name, double value) {
        return add(name, Kind.AMOUNT, finite(name, value));
    }

    public Results rate(String name, double value) {
        return add(name, Kind.RATE, finite(name, value));
    }

    public Results number(String name, double value) {
        return add(name, Kind.NUMBER, finite(name, value));
    }

    public Results series(String name, Kind kind, double... values) {
        return add(
                name,
                kind,
                DoubleStream.of(values).mapToObj(value -> finite(name, value)).toList());
    }

    public Results text(String name, String value) {
        return add(name, Kind.WORD, value);
    }

    public Results warn(String warning) {
        warnings.add(warning);
        return this;
    }

    public Results warn(Caution caution) {
        cautions.add(caution);
        return warn(caution.meaning());
    }

    /** Adds the figures of another result. */
    public Results with(Results other) {
        figures.addAll(other.figures);
        return this;
    }

    /** The warnings that have a code. */
    public List<Caution> cautions() {
        return Collections.unmodifiableList(cautions);
    }

    public String status() {
        return status;
    }

    public String reason() {
        return reason;
    }

    public List<Figure> figures() {
        return Collections.unmodifiableList(figures);
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    public OptionalDouble get(String name) {
        for (Figure figure : figures) {
            if (figure.name().equals(name) && figure.value() instanceof Double number) {
                return OptionalDouble.of(number);
            }
        }
        return OptionalDouble.empty();
    }

    private Results add(String name, Kind kind, Object value) {
        figures.add(new Figure(name, kind, value));
        return this;
    }

    private static Double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new OutOfDomain("NO_FINITE_RESULT", "These inputs give no finite " + name + ".");
        }
        return value;
    }
}
