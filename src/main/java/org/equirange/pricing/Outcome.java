package org.equirange.pricing;

import java.util.OptionalInt;

/** One firm under one method, numbered from 1 in the order asked. */
public record Outcome(int test, String tested, OptionalInt year, Method method, Finding finding) {}
