package org.equirange.report.xlsx;

import java.util.StringJoiner;
import org.equirange.Plain;

/**
 * A spreadsheet expression with its value. Both come from the same calls, so a cached value is that of its formula.
 *
 * @param value a number, a text or a truth value; NaN where a spreadsheet would show an error
 * @param rank how tightly it binds, which decides where brackets go
 */
public record Calc(String text, Object value, int rank) {
    private static final int COMPARISON = 0;
    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int POWER = 3;
    private static final int ATOM = 4;

    public static final Calc BLANK = of("");
    public static final Calc ZERO = of(0);
    public static final Calc ONE = of(1);

    public static Calc of(double number) {
        return new Calc(Plain.text(number), number, number < 0 ? SUM : ATOM);
    }

    public static Calc of(String word) {
        return atom('"' + word.replace("\"", "\"\"") + '"', word);
    }

    public static Calc when(Calc condition, Calc then, Calc otherwise) {
        return call("IF", condition.holds() ? then.value : otherwise.value, condition, then, otherwise);
    }

    static Calc atom(String text, Object value) {
        return new Calc(text, value, ATOM);
    }

    static Calc call(String function, Object value, Calc... arguments) {
        StringJoiner text = new StringJoiner(",", function + "(", ")");
        for (Calc argument : arguments) {
            text.add(argument.text);
        }
        return atom(text.toString(), value);
    }

    public double number() {
        return value instanceof Double number ? number : Double.NaN;
    }

    public Calc plus(Calc other) {
        return join("+", SUM, other, number() + other.number());
    }

    public Calc minus(Calc other) {
        return join("-", SUM, other, number() - other.number());
    }

    /** Adds, subtracts or leaves out a term, by the sign given. */
    public Calc plus(int sign, Calc other) {
        return sign == 0 ? this : sign > 0 ? plus(other) : minus(other);
    }

    public Calc times(Calc other) {
        return join("*", PRODUCT, other, number() * other.number());
    }

    public Calc over(Calc other) {
        return join("/", PRODUCT, other, number() / other.number());
    }

    public Calc power(Calc other) {
        return join("^", POWER, other, StrictMath.pow(number(), other.number()));
    }

    public Calc below(Calc other) {
        return join("<", COMPARISON, other, number() < other.number());
    }

    public Calc above(Calc other) {
        return join(">", COMPARISON, other, number() > other.number());
    }

    public Calc atMost(Calc other) {
        return join("<=", COMPARISON, other, number() <= other.number());
    }

    public Calc is(Calc other) {
        return join("=", COMPARISON, other, value.equals(other.value) || number() == other.number());
    }

    public Calc is(String word) {
        return is(of(word));
    }

    public Calc and(Calc other) {
        return call("AND", holds() && other.holds(), this, other);
    }

    public Calc or(Calc other) {
        return call("OR", holds() || other.holds(), this, other);
    }

    public Calc max(Calc other) {
        return call("MAX", Math.max(number(), other.number()), this, other);
    }

    public Calc min(Calc other) {
        return call("MIN", Math.min(number(), other.number()), this, other);
    }

    public Calc abs() {
        return call("ABS", Math.abs(number()), this);
    }

    public Calc sign() {
        return call("SIGN", Math.signum(number()), this);
    }

    public Calc sqrt() {
        return call("SQRT", Math.sqrt(number()), this);
    }

    public Calc floor() {
        return call("INT", Math.floor(number()), this);
    }

    /** The number, or 0 for a text. */
    public Calc orZero() {
        return call("N", value instanceof Double ? value : (Object) 0.0, this);
    }

    public Calc round(int decimals) {
        double scale = StrictMath.pow(10, decimals);
        return call("ROUND", Math.rint(number() * scale) / scale, this, of(decimals));
    }

    private boolean holds() {
        return value instanceof Boolean truth && truth;
    }

    private Calc join(String operator, int binding, Calc other, Object result) {
        return new Calc(bracketed(binding) + operator + other.bracketed(binding + 1), result, binding);
    }

    private String bracketed(int least) {
        return rank < least ? "(" + text + ")" : text;
    }
}
