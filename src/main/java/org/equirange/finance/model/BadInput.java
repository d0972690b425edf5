package org.equirange.finance.model;

/** An input that is missing, unknown or not a number: a fault of the call, not a property of the case. */
public final class BadInput extends IllegalArgumentException {
    public BadInput(String message) {
        super(message);
    }
}
