package org.equirange.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
final class SetOptions {
    @Option(names = "--set", paramLabel = "KEY=VALUE", order = 1, description = "Override a setting; may be repeated.")
    List<String> overrides = new ArrayList<>();
}
