package org.equirange.cli;

import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.study.Rules;
import picocli.CommandLine.Command;

@Command(description = "Print the national rules, as YAML to copy and change.", footer = """

        Example:
          equirange rules > my-rules.yaml""")
@Uses(Shared.JSON)
final class RulesCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    RulesCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return invocation.print(Rules.text());
    }
}
