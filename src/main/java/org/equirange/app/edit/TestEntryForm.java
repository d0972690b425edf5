package org.equirange.app.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.equirange.app.workspace.Workspace;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.study.FormField;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.TestForm;
import org.equirange.study.TestMethods;
import org.equirange.study.UnreadTest;
import org.equirange.study.Value;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** One entry of a study's tests, new or saved, with its search. The fields of a shared search change it for all its tests. */
public final class TestEntryForm extends StudyForm {
    private static final int SPARE_ROWS = 6;

    /**
     * Which test is meant.
     *
     * @param entry its place in the study; empty for a new one, which the other components describe
     * @param search the name of a shared search; "" for a search of its own
     * @param isGiven whether it takes a given range in place of a search
     */
    public record Choice(OptionalInt entry, String method, String tested, String search, boolean isGiven) {}

    private final Choice choice;
    private final TestForm method;
    private final int entry;
    private final SettingPath test;
    private final SettingPath search;
    private final StudyEditor start;
    private final List<FormField> fields = new ArrayList<>();
    private final String shared;
    private final boolean canShare;

    /** Takes the name of each firm that can be tested. */
    public TestEntryForm(Workspace workspace, String studyFile, Choice choice, Map<String, String> parties) {
        super(workspace, studyFile);
        this.choice = choice;
        int size = saved.items(Tests.LIST).size();
        entry = choice.entry().orElse(size);
        if (!isNew() && entry >= size) {
            throw Refusal.usage("The study no longer has this test.");
        }
        test = Tests.LIST.item(entry);
        method = TestForm.of(isNew() ? choice.method() : saved.text(test.key("method")));
        start = isNew() ? begun() : saved;
        boolean isGiven = method.searches()
                && (isNew() ? choice.isGiven() : saved.get(test.key("range")).isPresent());
        canShare = method.sharesSearches() && !isGiven;
        SettingPath own = test.key("comparables");
        shared = canShare ? start.text(own.key("search")) : "";
        search = shared.isEmpty() ? own : Tests.SEARCHES.key(shared);
        List<FormField> all =
                new ArrayList<>(List.of(FormField.of(FormField.Group.TEST, test, "tested", "Tested party", "")
                        .as(FormField.Kind.FIRM)));
        for (FormField field : method.fields(
                test,
                Stream.of(Indicator.values())
                        .filter(indicator ->
                                indicator.formula().isPresent() && indicator != Indicator.RISK_ADJUSTED_ROE)
                        .toList())) {
            boolean ofSearch = method.searches() && field.setting().startsWith(own);
            boolean needsSearch = ofSearch || field.setting().startsWith(test.key("working_capital"));
            if (isGiven ? !needsSearch : !field.group().equals(FormField.Group.GIVEN_RANGE)) {
                all.add(ofSearch ? inSearch(field, own) : field);
            }
        }
        withRows(all, SPARE_ROWS).forEach(field -> fields.add(withChoices(field, parties)));
    }

    public boolean isNew() {
        return choice.entry().isEmpty();
    }

    public int entry() {
        return entry;
    }

    public String label() {
        return method.label();
    }

    /** Whether it could take one of the study's shared searches. */
    public boolean canShare() {
        return canShare;
    }

    /** The name of its search, if that is shared; else "". */
    public String shared() {
        return shared;
    }

    @Override
    String key() {
        return isNew() ? choice.toString() : test.toString();
    }

    @Override
    public List<FormField> fields() {
        return fields;
    }

    @Override
    String read(FormField field) {
        return field.read(start);
    }

    @Override
    public StudyFile edited(Typed typed) {
        StudyEditor study = new StudyEditor(start.file());
        // Screens apply in the order written, which for a new search is the template's.
        List<String> order = new ArrayList<>(new StudyEditor(template()).keys(SettingPath.of("comparables")));
        order.add("ratios");
        List<FormField> ordered = fields.stream()
                .sorted(Comparator.comparingInt(field -> rank(field, order)))
                .toList();
        write(ordered, typed, study);
        return study.file();
    }

    /** A run lets some tests fail alone, but their form does not. */
    @Override
    public void validate(StudyFile edited) {
        Study study = workspace.study(edited);
        if (study.tests().get(entry).methods().get(0) instanceof UnreadTest unread) {
            throw study.faults().stream()
                    .filter(fault -> unread.cause()
                            .equals(UnreadTest.causeOf(
                                    fault,
                                    requireNonNull(
                                            edited.path().toAbsolutePath().getParent()))))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** A test reads its shared search again as its own, and may refuse it there. */
    @Override
    public Optional<FormField> fieldOf(Refusal refusal) {
        SettingPath own = test.key("comparables");
        return super.fieldOf(refusal)
                .or(() -> refusal.setting()
                        .filter(setting -> setting.startsWith(own))
                        .flatMap(setting -> FormField.of(moved(setting, own), fields)));
    }

    private int rank(FormField field, List<String> order) {
        if (!field.setting().startsWith(search) || field.setting().equals(search)) {
            return -1;
        }
        int index =
                order.indexOf(field.setting().steps().get(search.steps().size()).name());
        return index < 0 ? order.size() : index;
    }

    private StudyFile template() {
        return new StudyFile(file.path(), method.template());
    }

    /** The study with a new test that has its party, its method and the settings that the method fixes. */
    private StudyEditor begun() {
        StudyEditor study = new StudyEditor(file).append(Tests.LIST, Map.of("tested", choice.tested()));
        if (!method.key().equals(TestMethods.DEFAULT)) {
            study.set(test.key("method"), method.key());
        }
        boolean ownSearch = choice.search().isEmpty() && !choice.isGiven();
        for (Value fixed : template().values()) {
            if (!fixed.text().isEmpty() && (ownSearch || !fixed.path().startsWith(SettingPath.of("comparables")))) {
                study.set(test.resolve(fixed.path()), fixed.text());
            }
        }
        return choice.search().isEmpty() ? study : study.set(test.key("comparables"), choice.search());
    }

    /** A test may set a screen of its shared search otherwise, and then the field is the test's own. */
    private FormField inSearch(FormField field, SettingPath own) {
        String screen = field.setting().steps().get(own.steps().size()).name();
        return start.keys(own).contains(screen) ? field : field.at(moved(field.setting(), own));
    }

    private SettingPath moved(SettingPath setting, SettingPath own) {
        return search.resolve(new SettingPath(
                setting.steps().subList(own.steps().size(), setting.steps().size())));
    }

    private FormField withChoices(FormField field, Map<String, String> parties) {
        Map<String, String> labels = new LinkedHashMap<>();
        if (field.kind() == FormField.Kind.FILE) {
            labels.put("", "None");
            workspace.dataFilesFor(file).forEach(name -> labels.put(name, name));
        } else if (field.kind() == FormField.Kind.FIRM) {
            String group = saved.text(test.key("group"));
            labels.put(
                    "",
                    !field.name().equals("tested")
                            ? "None"
                            : group.isEmpty() ? "Choose a company" : "Every company of the group " + group);
            labels.putAll(parties);
        }
        return labels.isEmpty() ? field : field.withChoices(labels, "");
    }
}
