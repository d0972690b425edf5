package org.equirange.cli;

import picocli.CommandLine.Command;

@Command(description = "Print a completion script for bash and zsh.", footer = """

        Example:
          source <(equirange completion)""")
@Uses({})
final class CompletionCommand implements Subcommand {

    @Override
    public int run(GlobalOptions globals) {
        return globals.print(picocli.AutoComplete.bash("equirange", Equirange.describe(globals)));
    }
}
