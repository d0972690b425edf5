package org.equirange.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.equirange.app.inspect.Inspection;
import org.equirange.app.inspect.SortedFiles;
import org.equirange.app.inspect.StudyTemplate;
import org.equirange.read.firms.PanelPlan;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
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
        Study study = Study.of(files, set.overrides, invocation.base());
        SortedFiles sorted = SortedFiles.of(study.inputs());
        if (sorted.panel().isEmpty()) {
            throw Refusal.input("These are all market series. Give a panel of firms' accounts too.");
        }
        Inspection inspection =
                new Inspection(PanelPlan.of(sorted.panel(), study.inputs().options()), study.assumptions());
        inspection.objection().ifPresent(invocation.messages()::warn);
        Map<String, List<String>> market = sorted.series().stream()
                .collect(Collectors.groupingBy(
                        SortedFiles.Series::setting,
                        TreeMap::new,
                        Collectors.mapping(series -> asGiven(series.file()), Collectors.toList())));
        return invocation.print(StudyTemplate.of(
                study,
                inspection,
                sorted.series().isEmpty() && !files.get(0).matches("(?i).*\\.ya?ml")
                        ? files
                        : sorted.panel().stream().map(this::asGiven).toList(),
                market));
    }

    private String asGiven(Path file) {
        return files.stream()
                .filter(name -> !name.contains("*")
                        && invocation.base().resolve(name).normalize().equals(file))
                .findAny()
                .orElse(file.toString());
    }
}
