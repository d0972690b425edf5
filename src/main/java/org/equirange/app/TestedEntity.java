package org.equirange.app;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.support.Refusal;

/** A legal entity with its tests in a stored run, which include those of its segments. */
public record TestedEntity(StoredRun run, Firm firm, List<Outcome> tests) {
    /** Every entity that the run tested and its panel has, in the study's order. */
    public static List<TestedEntity> all(StoredRun run) {
        Map<String, List<Outcome>> byFirm = new LinkedHashMap<>();
        for (Outcome test : run.outcomes()) {
            String entity = run.panel().find(test.tested()).map(Firm::entityId).orElse(test.tested());
            byFirm.computeIfAbsent(entity, id -> new ArrayList<>()).add(test);
        }
        List<TestedEntity> all = new ArrayList<>();
        byFirm.forEach(
                (id, tests) -> run.panel().find(id).ifPresent(firm -> all.add(new TestedEntity(run, firm, tests))));
        return all;
    }

    /** Takes an identifier or a name. */
    public static TestedEntity of(StoredRun run, String name) {
        Firm firm = run.panel().lookUp(name);
        List<TestedEntity> all = all(run);
        List<String> ids = all.stream().map(entity -> entity.firm().id()).toList();
        if (!ids.contains(firm.entityId())) {
            throw Refusal.usage("Run " + run.run().id() + " has no test of " + firm.id() + ". "
                    + (ids.isEmpty() ? "" : "It tests " + RunSentences.some(ids) + ". ")
                    + "Name the firm under \"tests\" in the study file, and run the study again.");
        }
        return all.get(ids.indexOf(firm.entityId()));
    }

    String fileName(String kind, String ending) {
        return kind + "-" + PartyNames.of(firm, run) + "." + ending;
    }
}
