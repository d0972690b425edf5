package org.equirange.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.app.DraftStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a commented study file that fits some files.", footer = """

        With --to, the paths in the study file are relative to it. Printed, they are as you gave them, so then
                save it in the current folder. Prefer --to in PowerShell, whose > garbles accents.

                Example:
                  equirange init export.xlsx --to study.yaml""")
@Uses({})
final class InitCommand implements Subcommand {

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Panel files, and any market series.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private final SetOptions set = new SetOptions();

    @Option(names = "--to", paramLabel = "FILE", order = 2, description = "Write the study to this new file, in UTF-8.")
    private @Nullable String target;

    @Override
    public int run(GlobalOptions globals) {
        Optional<Path> file = Optional.ofNullable(target)
                .map(name -> globals.base().resolve(name).normalize());
        DraftStudy draft = DraftStudy.of(files, set.overrides, globals.base(), file.map(Path::getParent));
        draft.objection().ifPresent(objection -> globals.warn(objection.getMessage()));
        file.ifPresent(draft::saveAs);
        return globals.print(file.map(saved -> "Wrote " + saved + ". Run it with: equirange run " + target + "\n")
                .orElse(draft.yaml()));
    }
}
