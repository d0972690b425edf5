package org.equirange.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.equirange.app.DraftStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Print a commented study file that fits some files.", footer = """

        Paths are printed as you give them, and a study file reads them from its own folder. So save it in the
        current folder, or give absolute paths.

        Example:
          equirange init export.xlsx > study.yaml""")
final class InitCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Panel files, and any market series.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private final SetOptions set = new SetOptions();

    InitCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        DraftStudy draft = DraftStudy.of(files, set.overrides, invocation.base());
        draft.objection().ifPresent(invocation.messages()::warn);
        return invocation.print(draft.yaml());
    }
}
