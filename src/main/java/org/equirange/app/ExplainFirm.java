package org.equirange.app;

import java.util.Map;
import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.panel.Firm;
import org.equirange.report.model.StoredRun;
import org.equirange.report.text.Explanation;
import org.equirange.store.panel.PanelTables;
import org.jspecify.annotations.Nullable;

/** Every step from one firm's source figures to its results. */
public record ExplainFirm(StoredRun run, Firm firm) implements Answer {
    public static ExplainFirm of(StoredRun run, String name) {
        return new ExplainFirm(run, run.panel().lookUp(name));
    }

    @Override
    public Content text() {
        return Explanation.of(run, firm);
    }

    @Override
    public Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = PanelTables.VALUATIONS
                .find(run.database(), run.run().snapshot(), firm.id())
                .orElseThrow()
                .toMap();
        json.put("run_id", run.run().id());
        json.put("steps", TextRenderer.lines(text()));
        return json;
    }
}
