package org.equirange.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The shared options that a command acts on, which are those that its help lists. It accepts the others too. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface Uses {
    Shared[] value();

    /** Shared options that belong together. Every command uses --log-format, --verbose and --help. */
    enum Shared {
        DATABASE("--db", "--wait", "--quiet"),
        /** For a command that takes no lock, and so never waits. */
        SERVER("--db", "--quiet"),
        RUN("--run"),
        STUDY("--study"),
        FOLDER("--out"),
        JSON("--json");

        @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
        private final List<String> names;

        Shared(String... names) {
            this.names = List.of(names);
        }

        /** Makes a command's help leave out the shared options that it does not use. */
        static void hideUnused(CommandLine command) {
            Uses uses = command.getCommand().getClass().getAnnotation(Uses.class);
            if (uses != null) {
                Set<String> unused = new HashSet<>();
                Stream.of(values()).forEach(group -> unused.addAll(group.names));
                Stream.of(uses.value()).forEach(group -> group.names.forEach(unused::remove));
                command.getHelpSectionMap()
                        .put(
                                CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                                help -> help.optionListExcludingGroups(command.getCommandSpec().options().stream()
                                        .filter(option -> !option.hidden() && !unused.contains(option.longestName()))
                                        .collect(Collectors.toCollection(ArrayList::new))));
            }
        }
    }
}
