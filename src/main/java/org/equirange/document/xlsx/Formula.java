package org.equirange.document.xlsx;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.StringJoiner;
import org.equirange.support.StoredValues;

/**
 * A spreadsheet expression with its value. Both come from the same calls, so a cached value is that of its formula.
 *
 * @param value a number, a text or a truth value; NaN where a spreadsheet would show an error
 * @param rank how tightly it binds, which decides where brackets go
 */
public record Formula(String text, Object value, int rank) {
    private static final int COMPARISON = 0;
    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int POWER = 3;
    private static final int ATOM = 4;
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    public static final Formula BLANK = of("");
    public static final Formula ZERO = of(0);
    public static final Formula ONE = of(1);

    public static Formula of(double number) {
        return new Formula(StoredValues.text(number), number, number < 0 ? SUM : ATOM);
    }

    public static Formula of(String word) {
        return atom('"' + word.replace("\"", "\"\"") + '"', word);
    }

    public static Formula when(Formula condition, Formula then, Formula otherwise) {
        return call("IF", condition.holds() ? then.value : otherwise.value, condition, then, otherwise);
    }

    static Formula atom(String text, Object value) {
        return new Formula(text, value, ATOM);
    }

    static Formula call(String function, Object value, Formula... arguments) {
        StringJoiner text = new StringJoiner(",", function + "(", ")");
        for (Formula argument : arguments) {
            text.add(argument.text);
        }
        return atom(text.toString(), value);
    }

    public double number() {
        return value instanceof Double number ? number : Double.NaN;
    }

    public Formula plus(Formula other) {
        return join("+", SUM, other, number() + other.number());
    }

    public Formula minus(Formula other) {
        return join("-", SUM, other, number() - other.number());
    }

    /** Adds, subtracts or leaves out a term, by the sign given. */
    public Formula plus(int sign, Formula other) {
        return sign == 0 ? this : sign > 0 ? plus(other) : minus(other);
    }

    public Formula times(Formula other) {
        return join("*", PRODUCT, other, number() * other.number());
    }

    public Formula over(Formula other) {
        return join("/", PRODUCT, other, number() / other.number());
    }

    /** The mean of this and another. */
    public Formula mean(Formula other) {
        return plus(other).over(of(2));
    }

    public Formula power(Formula other) {
        return join("^", POWER, other, StrictMath.pow(number(), other.number()));
    }

    public Formula below(Formula other) {
        return join("<", COMPARISON, other, number() < other.number());
    }

    public Formula above(Formula other) {
        return join(">", COMPARISON, other, number() > other.number());
    }

    public Formula atMost(Formula other) {
        return join("<=", COMPARISON, other, number() <= other.number());
    }

    public Formula is(Formula other) {
        return join("=", COMPARISON, other, value.equals(other.value) || number() == other.number());
    }

    public Formula is(String word) {
        return is(of(word));
    }

    public Formula and(Formula other) {
        return call("AND", holds() && other.holds(), this, other);
    }

    public Formula or(Formula other) {
        return call("OR", holds() || other.holds(), this, other);
    }

    public Formula max(Formula other) {
        return call("MAX", Math.max(number(), other.number()), this, other);
    }

    public Formula min(Formula other) {
        return call("MIN", Math.min(number(), other.number()), this, other);
    }

    public Formula abs() {
        return call("ABS", Math.abs(number()), this);
    }

    public Formula sign() {
        return call("SIGN", Math.signum(number()), this);
    }

    public Formula sqrt() {
        return call("SQRT", Math.sqrt(number()), this);
    }

    public Formula floor() {
        return call("INT", Math.floor(number()), this);
    }

    /** A day as the number that a spreadsheet holds for it. */
    public static double serial(LocalDate day) {
        return (double) ChronoUnit.DAYS.between(DAY_ZERO, day);
    }

    public Formula year() {
        return call("YEAR", (double) date().getYear(), this);
    }

    public Formula month() {
        return call("MONTH", (double) date().getMonthValue(), this);
    }

    public Formula day() {
        return call("DAY", (double) date().getDayOfMonth(), this);
    }

    private LocalDate date() {
        return DAY_ZERO.plusDays((long) number());
    }

    /** The number, or 0 for a text. */
    public Formula orZero() {
        return call("N", value instanceof Double ? value : (Object) 0.0, this);
    }

    public Formula round(int decimals) {
        double scale = StrictMath.pow(10, decimals);
        return call("ROUND", Math.rint(number() * scale) / scale, this, of(decimals));
    }

    private boolean holds() {
        return value instanceof Boolean truth && truth;
    }

    private Formula join(String operator, int binding, Formula other, Object result) {
        return new Formula(bracketed(binding) + operator + other.bracketed(binding + 1), result, binding);
    }

    private String bracketed(int least) {
        return rank < least ? "(" + text + ")" : text;
    }
}
