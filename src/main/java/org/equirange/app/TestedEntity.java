package org.equirange.app;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.support.Refusal;

/** A legal entity with its tests in a stored run, which include those of its segments. */
public record TestedEntity(StoredRun run, Firm firm, List<Outcome> tests) {
    /** Every entity that the run tested and its panel has, in the study's order. */
    public static List<TestedEntity> all(StoredRun run) {
        Map<String, List<Outcome>> byFirm = run.outcomes().stream()
                .collect(Collectors.groupingBy(
                        test -> run.panel()
                                .find(test.tested())
                                .map(Firm::entityId)
                                .orElse(test.tested()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byFirm.entrySet().stream()
                .flatMap(
                        tests -> run
                                .panel()
                                .find(tests.getKey())
                                .map(firm -> new TestedEntity(run, firm, tests.getValue()))
                                .stream())
                .toList();
    }

    /** Takes an identifier or a name. */
    public static TestedEntity of(StoredRun run, String name) {
        Firm firm = run.panel().lookUp(name);
        List<TestedEntity> all = all(run);
        return all.stream()
                .filter(entity -> entity.firm().id().equals(firm.entityId()))
                .findAny()
                .orElseThrow(() -> Refusal.usage("Run " + run.run().id() + " has no test of " + firm.id() + ". "
                        + (all.isEmpty()
                                ? ""
                                : "It tests "
                                        + RunSentences.some(all.stream()
                                                .map(entity -> entity.firm().id())
                                                .toList()) + ". ")
                        + "Name the firm under \"tests\" in the study file, and run the study again."));
    }

    String fileName(String kind, String ending) {
        return kind + "-" + PartyNames.of(firm, run) + "." + ending;
    }
}
