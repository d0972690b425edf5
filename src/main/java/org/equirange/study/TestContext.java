package org.equirange.study;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.equirange.pricing.range.Rule;

/**
 * What a test's settings may refer to.
 *
 * @param searches the named searches, as their effective settings
 * @param filesRead is told of each file whose content enters the settings
 */
public record TestContext(Map<String, Rule> rules, Map<?, ?> searches, Consumer<Path> filesRead) {}
