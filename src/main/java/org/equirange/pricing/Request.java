package org.equirange.pricing;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A test specification. It asks for each of these firms, and each member of the group, under each method.
 *
 * @param year the tested year; empty for the firm's valuation year
 */
public record Request(List<String> firms, Optional<String> group, OptionalInt year, List<Method> methods) {
    public Request {
        firms = List.copyOf(firms);
        methods = List.copyOf(methods);
    }
}
