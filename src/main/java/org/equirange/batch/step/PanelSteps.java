package org.equirange.batch.step;

import java.util.List;
import org.equirange.finance.catalog.ListedSurvey;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.valuation.PanelSurvey;
import org.equirange.finance.valuation.ValueInterval;
import org.equirange.finance.valuation.Valuer;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Outcome;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.Carryover;
import org.equirange.store.panel.ListedTables;
import org.equirange.store.panel.MethodTables;
import org.equirange.store.panel.PanelResults;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.PeerEstimates;
import org.equirange.store.panel.TieOutTable;
import org.equirange.store.results.StoredMatrix;
import org.equirange.store.results.StoredTests;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.store.table.Snapshot;
import org.equirange.study.ResolvedStudy;

/** The steps that look at the panel as a whole. Each replaces its own rows, so a restart simply does it again. */
public record PanelSteps(RunContext context) {
    /** Takes the firms of the last run, in place of reading the same files again. */
    public void carryOverFirms() {
        LastRun last = context.withSameInput().orElseThrow();
        context.inputs().requireUnchanged();
        new InputCheck(context).recordFiles(last.parsedSnapshot());
        carryover(last).firms(last.run().rowsRead());
    }

    public void carryOverValuations() {
        carryover(context.withSameValues().orElseThrow()).valuations();
    }

    private Carryover carryover(LastRun last) {
        return new Carryover(context.database(), last.run().snapshot(), context.snapshot());
    }

    /** Regresses every firm on the market, and stores the medians that unlisted firms borrow. */
    public void estimateBetasAndAlphas() {
        new InputCheck(context).requireAnyYear();
        PanelSurvey survey =
                new PanelSurvey(context.study().assumptions(), context.panel().market());
        if (survey.isNeeded()) {
            context.progress().start("Estimating betas", context.panel().countRows());
            context.panel().scan(firm -> {
                survey.add(firm);
                context.progress().advance(1);
            });
        }
        new PeerEstimates(context.database(), context.snapshot()).store(survey.valuer());
    }

    /** Gathers the listed firms' multiples, and fits the blend. */
    public void gatherMultiplesAndFitBlend() {
        Methods methods = context.study().methods();
        ListedSurvey survey = new ListedSurvey(methods, context.valuer());
        if (survey.isNeeded()) {
            context.progress().start("Gathering listed peers", 0);
            context.panel().scan(survey::add);
        }
        MethodTables.describe(context.database(), context.snapshot(), methods);
        ListedTables.store(context.database(), context.snapshot(), survey.build());
    }

    /** Stores the panel's totals and the industry ranges. */
    public void totalPanelAndIndustries() {
        context.progress().start("Drawing ranges", 0);
        Database database = context.database();
        Snapshot snapshot = context.snapshot();
        context.valuations().finish(database, snapshot, context.study().assumptions());
        TieOutTable.replace(context.panel());
        if (context.study().methods().isEmpty()) {
            MethodTables.retire(database, snapshot);
        }
    }

    /** Carries out the study's tests in one pass over the panel, and draws the tested firms' value intervals. */
    public void carryOutTests() {
        Database database = context.database();
        Snapshot snapshot = context.snapshot();
        NamedYears.requireUnmoved(context.study(), new PanelResults(database, snapshot));
        StoredMatrix matrix = new StoredMatrix(
                database, snapshot, new Runs(database).before(context.run()).map(Run::snapshot));
        Valuer valuer = context.valuer();
        List<Outcome> outcomes = new Examiner(
                        Affiliates.of(
                                context.panel(), context.study().resolved().entities()),
                        valuer)
                .examine(context.study().tests(), matrix);
        matrix.flush();
        List<ValueInterval> intervals = outcomes.stream()
                .map(Outcome::tested)
                .distinct()
                .flatMap(id -> context.panel().find(id).map(valuer::value).flatMap(ValueInterval::of).stream())
                .toList();
        PanelTables.VALUE_INTERVALS.replace(database, snapshot, intervals);
        new StoredTests(database, snapshot).replace(context.study().resolved(), outcomes);
    }

    public void checkAlarmsAndPublish() {
        context.progress().start("Writing results", 0);
        Publisher publisher = context.publisher();
        ResolvedStudy study = context.study().resolved();
        context.withSameValues().ifPresent(last -> publisher.output().copyPanelFiles(last.run(), study));
        Run run = new Runs(context.database()).reload(context.run());
        publisher.publish(run, () -> context.timer().stop(StepName.CHECK_ALARMS_AND_PUBLISH));
    }
}
