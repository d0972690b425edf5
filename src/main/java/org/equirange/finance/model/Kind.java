package org.equirange.finance.model;

/** The data type of an input or a result, which decides how it is typed and shown. */
public enum Kind {
    AMOUNT("money"),
    RATE("rate, as 5% or 0.05"),
    NUMBER("number"),
    WHOLE("whole number"),
    NUMBERS("numbers, with commas between"),
    WORD("text");

    private final String unit;

    Kind(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }
}
