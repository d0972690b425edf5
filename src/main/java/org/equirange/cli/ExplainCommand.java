package org.equirange.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.panel.Firm;
import org.equirange.report.text.Explanation;
import org.equirange.store.panel.PanelTables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Show every step from a firm's source figures to its results.", footer = """

        Examples:
          equirange explain SUB-DE
          equirange explain SUB-DE --run 3""")
final class ExplainCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Parameters(paramLabel = "FIRM", description = "The firm's identifier, or its name.")
    private String name = "";

    ExplainCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return invocation.withRun(run -> {
            Firm firm = run.panel().lookUp(name);
            Content steps = Explanation.of(run, firm);
            return invocation.print(() -> steps, () -> {
                Map<String, @Nullable Object> json = PanelTables.VALUATIONS
                        .find(run.database(), run.run().snapshot(), firm.id())
                        .orElseThrow()
                        .toMap();
                json.put("run_id", run.run().id());
                json.put("steps", TextRenderer.lines(steps));
                return json;
            });
        });
    }
}
