package org.equirange.app.workspace;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import org.equirange.app.DraftStudy;
import org.equirange.app.inspect.PanelOverview;
import org.equirange.app.inspect.StudyTemplate;
import org.equirange.app.review.DecisionWriter;
import org.equirange.app.workspace.StudyChoices.Item;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Outcome;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.InputFiles;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.results.MatrixRow;
import org.equirange.study.Rules;
import org.equirange.study.Study;
import org.equirange.study.StudyFile;
import org.equirange.support.FileNames;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** From an export to a study file: how the files are read, and what a search would find. Nothing is stored until it is saved. */
public final class StartStudy {
    /** A larger panel is not held in memory, so its funnel is first seen after a run. */
    public static final int MAX_FIRMS = 50_000;

    /**
     * Some files as they are read.
     *
     * @param yaml a study of them without tests
     * @param firms empty if there are more than {@link #MAX_FIRMS}
     */
    public record Export(PanelOverview overview, String name, String yaml, List<Firm> firms) {}

    private final Workspace workspace;
    private List<Object> key = List.of();
    private @Nullable Export export;

    public StartStudy(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The names and titles of the rules to choose from. */
    public static Map<String, String> rules() {
        Map<String, String> rules = new LinkedHashMap<>();
        Rules.builtIn().forEach((name, rule) -> rules.put(name, rule.practice().title()));
        return rules;
    }

    /** The keys of all that a column can hold. */
    public static List<String> fields() {
        return Role.ALL.stream().map(Role::key).sorted().toList();
    }

    /** Reads the files, unless they were the last to be read and have not changed. */
    public synchronized Export read(StudyChoices choices) {
        List<Object> wanted = new ArrayList<>(List.of(choices.files(), choices.columns()));
        for (String name : choices.files()) {
            java.io.File file = workspace.resolve(name).toFile();
            if (!file.isFile() || !InputFiles.isDataFile(file.getName())) {
                throw Refusal.usage("The folder has no data file " + name + ".");
            }
            wanted.add(List.of(file.length(), file.lastModified()));
        }
        Export known = export;
        if (known != null && key.equals(wanted)) {
            return known;
        }
        List<String> overrides =
                choices.columns().isEmpty() ? List.of() : List.of("panel.columns=" + Json.line(choices.columns()));
        Study bare = Study.of(choices.files(), overrides, workspace.root());
        List<Firm> firms = new ArrayList<>();
        DraftStudy draft = DraftStudy.of(choices.files(), overrides, workspace.root(), Optional.empty(), firm -> {
            if (firms.size() <= MAX_FIRMS) {
                firms.add(firm);
            }
        });
        known = new Export(
                draft.overview(),
                bare.name(),
                draft.yaml().replaceFirst("(?s)# Remove the # signs.*", ""),
                firms.size() > MAX_FIRMS ? List.of() : List.copyOf(firms));
        export = known;
        key = wanted;
        return known;
    }

    /** The test as a run would carry it out; empty until there is a tested party, and for a panel that is too large. */
    public Optional<ReportedTest> preview(StudyChoices choices) {
        Export read = read(choices);
        if (choices.get(Item.TESTED).isEmpty()) {
            return Optional.empty();
        }
        Study study = workspace.study(file(choices, read, ""));
        if (read.firms().isEmpty()) {
            return Optional.empty();
        }
        List<MatrixRow> accepted = new ArrayList<>();
        Outcome outcome = new Examiner(Firms.of(read.firms()), new Valuer(study.assumptions(), Market.NONE, Peers.NONE))
                .examine(study.tests(), (test, tested, decision) -> {
                    if (decision.accepted()) {
                        accepted.add(new MatrixRow(test, tested, decision, false));
                    }
                })
                .get(0);
        return Optional.of(new ReportedTest(outcome, true, accepted, false));
    }

    /** Writes the study file and an empty decisions file, and returns the study file's name. */
    public synchronized String save(StudyChoices choices) {
        Export read = read(choices);
        if (read.overview().objection().isPresent()) {
            throw read.overview().objection().get();
        }
        if (choices.get(Item.TESTED).isEmpty()) {
            throw Refusal.usage("tested: choose the company whose result is to be tested.");
        }
        StudyFile draft = file(choices, read, "");
        String name = workspace.study(draft).name();
        if (Files.exists(draft.path(), LinkOption.NOFOLLOW_LINKS)
                || workspace.studyFiles().stream().anyMatch(other -> isNamed(other, name))) {
            throw Refusal.usage("name: the folder already has a study called " + name + ". Choose another name.");
        }
        Path decisions = workspace.createBeside(
                draft.path(), FileNames.safe(name) + "-decisions.csv", DecisionWriter.EMPTY_FILE);
        return workspace.nameOf(workspace.createBeside(
                draft.path(),
                String.valueOf(draft.path().getFileName()),
                file(choices, read, String.valueOf(decisions.getFileName())).text()));
    }

    /** Two studies of one name would share their history. */
    private boolean isNamed(String studyFile, String name) {
        try {
            return workspace.study(workspace.studyFile(studyFile)).name().equalsIgnoreCase(name);
        } catch (Refusal faulty) {
            return false;
        }
    }

    private StudyFile file(StudyChoices choices, Export read, String decisions) {
        String name = choices.get(Item.NAME).isEmpty() ? read.name() : choices.get(Item.NAME);
        String typed = choices.get(Item.TESTED);
        List<Firm> named = read.firms().stream()
                .filter(firm ->
                        firm.id().equals(typed) || firm.text(Attribute.NAME).equalsIgnoreCase(typed))
                .toList();
        return new StudyFile(
                workspace.resolve(FileNames.safe(name) + ".yaml"),
                read.yaml()
                                .replaceFirst(
                                        "(?m)^name: .*$",
                                        Matcher.quoteReplacement("name: " + StudyTemplate.scalar(name)))
                        + choices.yaml(named.size() == 1 ? named.get(0).id() : typed, decisions));
    }
}
