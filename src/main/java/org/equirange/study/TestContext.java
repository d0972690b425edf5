package org.equirange.study;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.equirange.pricing.range.Rule;

/**
 * What a test's settings may refer to.
 *
 * @param study the study's effective settings, with what {@link TestMethodSettings#readShared} recorded
 * @param filesRead is told of each file whose content enters the settings
 */
public record TestContext(Map<String, Rule> rules, Map<?, ?> study, Consumer<Path> filesRead) {}
