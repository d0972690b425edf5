package org.equirange.cli;

import java.util.concurrent.Callable;
import org.equirange.app.ListRuns;
import picocli.CommandLine.Command;

@Command(description = "List the finished runs.", footer = """

        Example:
          equirange runs --study sample --json""")
final class RunsCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    RunsCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return invocation.print(ListRuns.of(invocation.connector(), invocation.study()));
    }
}
