package org.equirange.app.edit;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.app.review.DecisionWriter;
import org.equirange.app.review.ReviewTarget;
import org.equirange.app.workspace.Workspace;
import org.equirange.method.price.RowReview;
import org.equirange.pricing.Method;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Search;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.TestForm;
import org.equirange.study.Value;
import org.equirange.support.FileNames;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** A study's tests, and what is done with them as wholes. */
public record Tests(Workspace workspace, Drafts drafts, String studyFile) {
    static final SettingPath LIST = SettingPath.of("tests");
    static final SettingPath SEARCHES = SettingPath.of("searches");
    /** Begins the key of a search that one test has for itself. A shared one goes by its name. */
    private static final String OF_TEST = "test:";

    private static final String SHARED = "shared:";

    /**
     * One entry in brief.
     *
     * @param search the name of its shared search; "" without one
     * @param review empty unless it searches for comparables of one firm
     * @param ofRows whether those are the rows of a table, and not companies
     */
    public record Entry(
            int entry,
            String party,
            String title,
            String search,
            int decisions,
            boolean hasForm,
            Optional<ReviewTarget> review,
            boolean ofRows) {}

    /** Takes the name of each firm that can be tested. A faulty study's tests are listed by their methods' names. */
    public List<Entry> list(Map<String, String> parties) {
        StudyFile file = workspace.studyFile(studyFile);
        StudyEditor text = new StudyEditor(file);
        Optional<Study> study = workspace.fault(file).isPresent() ? Optional.empty() : workspace.studyIfBegun(file);
        List<Entry> entries = new ArrayList<>();
        for (SettingPath test : text.items(LIST)) {
            int entry = entries.size();
            List<Method> methods = study.stream()
                    .flatMap(known -> known.tests().get(entry).methods().stream())
                    .map(method -> method.forTested(Optional.empty()))
                    .toList();
            List<String> firms = text.items(test.key("tested")).stream()
                    .map(text::text)
                    .map(Value::firmIdOf)
                    .toList();
            String party = firms.isEmpty()
                    ? "The group " + text.text(test.key("group"))
                    : firms.stream()
                            .map(id -> parties.getOrDefault(id, Entities.name(text, id)))
                            .collect(joining(", "));
            Optional<TestForm> form = TestForm.find(text.text(test.key("method")));
            String title = methods.isEmpty() ? form.map(TestForm::label).orElse("Test") : title(text, test, methods);
            Optional<Search> search = methods.stream()
                    .limit(1)
                    .flatMap(method -> method instanceof RangeMethod range
                                    && range.options().given().isEmpty()
                            ? Stream.of(range.search())
                            : Stream.empty())
                    .findAny();
            Optional<Method> table = methods.stream().filter(RowReview::covers).findFirst();
            entries.add(new Entry(
                    entry,
                    party,
                    title,
                    search.isEmpty() ? "" : text.text(test.key("comparables").key("search")),
                    search.map(Search::reviews)
                            .or(() -> table.map(RowReview::decisionsOf))
                            .map(Map::size)
                            .orElse(0),
                    form.isPresent(),
                    firms.size() == 1 && (search.isPresent() || table.isPresent())
                            ? Optional.of(new ReviewTarget(studyFile, entry, firms.get(0)))
                            : Optional.empty(),
                    table.isPresent()));
        }
        return entries;
    }

    /** The label of each search that a test could take over, by its key. */
    public Map<String, String> searches(List<Entry> entries) {
        Map<String, String> searches = new LinkedHashMap<>();
        new StudyEditor(workspace.studyFile(studyFile))
                .keys(SEARCHES)
                .forEach(name -> searches.put(keyOf(name), "The shared search “" + name + "”"));
        entries.stream()
                .filter(entry -> entry.review().isPresent()
                        && !entry.ofRows()
                        && entry.search().isEmpty())
                .forEach(entry -> searches.put(
                        OF_TEST + entry.entry(), "Share that of test " + (entry.entry() + 1) + ", " + entry.party()));
        return searches;
    }

    /** The key of a shared search. */
    public static String keyOf(String name) {
        return SHARED + name;
    }

    /** The name of one of the {@link #searches}. One that a test had for itself is shared from now on, with its decisions. */
    public String share(String key, String version) {
        if (!key.matches(OF_TEST + "\\d{1,6}")) {
            return key.replaceFirst("^" + SHARED, "");
        }
        int entry = Integer.parseInt(key.substring(OF_TEST.length()));
        workspace.edit(studyFile, version, study -> {
            SettingPath own = require(study, entry).key("comparables");
            String party = Entities.name(study, study.text(LIST.item(entry).key("tested")));
            String name = IntStream.iterate(1, n -> n + 1)
                    .mapToObj(n -> "Search for " + party + (n == 1 ? "" : " " + n))
                    .filter(free -> !study.keys(SEARCHES).contains(free))
                    .findFirst()
                    .orElseThrow();
            if (study.get(own.key("decisions")).isEmpty()) {
                Path decisions = workspace.createBeside(
                        study.file().path(), "decisions-" + FileNames.safe(party) + ".csv", DecisionWriter.EMPTY_FILE);
                study.set(own.key("decisions"), study.file().nameOf(decisions));
            }
            study.setInLines(SEARCHES.key(name), study.get(own).orElseThrow().plain())
                    .set(own, name);
        });
        return new StudyEditor(workspace.studyFile(studyFile))
                .text(LIST.item(entry).key("comparables"));
    }

    /** Gives a test one of the {@link #searches} or, for "", its own copy of the one that it shares. */
    public void useSearch(int entry, String key, String version) {
        SettingPath own = LIST.item(entry).key("comparables");
        if (key.isEmpty()) {
            workspace.edit(
                    studyFile,
                    version,
                    study -> unshare(study, require(study, entry).key("comparables")));
        } else if (!key.equals(OF_TEST + entry)) {
            workspace.edit(studyFile, version, study -> require(study, entry));
            String name = share(key, "");
            workspace.edit(studyFile, "", study -> study.set(own, name));
        }
    }

    /** Returns the copy's place. A search of the test's own is copied with its decisions. */
    public int copy(int entry, String version) {
        workspace.edit(studyFile, version, study -> {
            SettingPath copy = LIST.item(study.items(LIST).size());
            SettingPath test = require(study, entry);
            List<String> keys = study.keys(test).stream()
                    .filter(key -> study.get(test.key(key)).isPresent())
                    .toList();
            study.append(
                    LIST,
                    Map.of(
                            keys.get(0),
                            study.get(test.key(keys.get(0))).orElseThrow().plain()));
            keys.stream()
                    .skip(1)
                    .forEach(key -> study.setInLines(
                            copy.key(key),
                            study.get(test.key(key)).orElseThrow().plain()));
            copyDecisions(study, copy.key("comparables"));
        });
        return new StudyEditor(workspace.studyFile(studyFile)).items(LIST).size() - 1;
    }

    /** Its file of decisions stays in the folder, and a shared search in the study. */
    public void remove(int entry, String version) {
        workspace.edit(studyFile, version, study -> {
            int size = study.items(LIST).size();
            study.remove(require(study, entry));
            drafts.shift(study.file(), LIST, entry, size);
        });
    }

    private static String title(StudyEditor text, SettingPath test, List<Method> methods) {
        String title = TestMethodDescriptor.of(methods.get(0)).title(methods.get(0))
                + (methods.size() > 1 ? ", and " + (methods.size() - 1) + " more" : "");
        return text.text(test.key("rule")).equals("by-country")
                ? title.replaceFirst(", [^,]* rule", ", its country's rule")
                : title;
    }

    private void unshare(StudyEditor study, SettingPath own) {
        SettingPath shared = SEARCHES.key(study.text(own.key("search")));
        if (study.get(shared).isPresent()) {
            Map<String, Object> screens = new LinkedHashMap<>();
            for (SettingPath section : List.of(shared, own)) {
                study.keys(section)
                        .forEach(key ->
                                study.get(section.key(key)).ifPresent(setting -> screens.put(key, setting.plain())));
            }
            screens.remove("search");
            study.remove(own).setInLines(own, screens);
            copyDecisions(study, own);
        }
    }

    /** New decisions go into the last file that a search names. */
    private void copyDecisions(StudyEditor study, SettingPath search) {
        List<SettingPath> files = study.items(search.key("decisions"));
        String name = files.isEmpty() ? "" : study.text(files.get(files.size() - 1));
        if (!name.isEmpty() && Files.isRegularFile(study.file().path().resolveSibling(name))) {
            study.set(
                    files.get(files.size() - 1),
                    study.file().nameOf(workspace.copy(study.file().path().resolveSibling(name))));
        }
    }

    private static SettingPath require(StudyEditor study, int entry) {
        if (entry >= study.items(LIST).size()) {
            throw Refusal.usage("The study no longer has this test.");
        }
        return LIST.item(entry);
    }
}
