package org.equirange.finance.model;

/**
 * One named input of a model.
 *
 * @param fallback its default as a user would type it; "" if it has none
 */
public record Input(String name, Kind kind, String help, String fallback) {
    public Input(String name, Kind kind, String help) {
        this(name, kind, help, "");
    }
}
