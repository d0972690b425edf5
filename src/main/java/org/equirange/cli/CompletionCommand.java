package org.equirange.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(description = "Print a completion script for bash and zsh.", footer = """

        Example:
          source <(equirange completion)""")
@Uses({})
final class CompletionCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    CompletionCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        return globals.print(picocli.AutoComplete.bash("equirange", Equirange.describe(globals)));
    }
}
