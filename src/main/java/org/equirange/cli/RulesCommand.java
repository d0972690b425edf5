package org.equirange.cli;

import org.equirange.study.Rules;
import picocli.CommandLine.Command;

@Command(description = "Print the national rules, as YAML to copy and change.", footer = """

        Example:
          equirange rules > my-rules.yaml""")
@Uses({})
final class RulesCommand implements Subcommand {

    @Override
    public int run(GlobalOptions globals) {
        return globals.print(Rules.text());
    }
}
