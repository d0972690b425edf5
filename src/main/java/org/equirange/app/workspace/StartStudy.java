package org.equirange.app.workspace;

import static org.equirange.study.FormField.Group.DOCUMENT;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.equirange.app.DraftStudy;
import org.equirange.app.preview.TestPreview;
import org.equirange.app.review.DecisionWriter;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Firms;
import org.equirange.read.formats.InputFiles;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FormField;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.TestForm;
import org.equirange.support.FileNames;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.jspecify.annotations.Nullable;

/** From an export to a study file: how the files are read, and what a search would find. Nothing is stored until it is saved. */
public final class StartStudy {
    /** A list of more choices is no use. */
    public static final int MAX_CHOICES = 3000;
    /** A larger panel is not held in memory, so its funnel is first seen after a run. */
    private static final int MAX_FIRMS = 50_000;

    private static final SettingPath NAME = SettingPath.of("name");
    private static final SettingPath TEST = SettingPath.of("tests").item(0);
    private static final SettingPath TESTED = TEST.key("tested");
    private static final SettingPath DOCUMENTATION = SettingPath.of("documentation");
    private static final Set<FormField.Group> SHOWN = Set.of(FormField.Group.TEST, FormField.Group.SCREENS);
    private static final String TEMPLATE = """
            tests:
              - tested:
            %s
            # Your own text for the Word document. docs/local-file.md lists every part.
            documentation:
              # business: business.md      # text, or the name of a Markdown file
            """;

    /**
     * Some files as they are read.
     *
     * @param firms empty if there are more than {@link #MAX_FIRMS}
     */
    public record Export(DraftStudy draft, List<Firm> firms) {}

    /**
     * What a user has chosen for a new study.
     *
     * @param method the test's method; "" for the default
     * @param typed the text of each of the {@link #fields}
     */
    public record Choices(Export export, String method, Map<FormField, String> typed) {
        private String get(SettingPath setting) {
            return typed.entrySet().stream()
                    .filter(field -> field.getKey().setting().equals(setting))
                    .map(Map.Entry::getValue)
                    .findAny()
                    .orElse("");
        }
    }

    private final Workspace workspace;
    private List<Object> key = List.of();
    private @Nullable Export export;

    public StartStudy(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The fields of the form: the tested party, those of the test's method, and those for the document. */
    public static List<FormField> fields(Export export, String method) {
        Map<String, String> firms = new LinkedHashMap<>();
        if (!export.firms().isEmpty() && export.firms().size() <= MAX_CHOICES) {
            firms.put("", "Choose a company");
            export.firms().stream()
                    .sorted(Comparator.comparing(firm -> firm.text(Attribute.NAME), String.CASE_INSENSITIVE_ORDER))
                    .forEach(firm -> firms.put(firm.id(), Vocabulary.nameWithId(firm)));
        }
        List<FormField> fields = new ArrayList<>();
        fields.add(FormField.of(
                        FormField.Group.TEST,
                        TEST,
                        "tested",
                        "Tested party",
                        firms.isEmpty() ? "Its identifier or its name." : "")
                .withChoices(firms, ""));
        TestForm.of(method).fields(TEST, export.draft().overview().indicators()).stream()
                .filter(field -> SHOWN.contains(field.group()))
                .forEach(fields::add);
        fields.add(FormField.of(
                DOCUMENT,
                SettingPath.ROOT,
                "name",
                "Name of the study",
                "Blank for " + export.draft().name() + "."));
        fields.add(FormField.of(DOCUMENT, DOCUMENTATION, "client", "Client", ""));
        fields.add(FormField.of(DOCUMENT, DOCUMENTATION, "author", "Author", ""));
        fields.add(FormField.of(DOCUMENT, DOCUMENTATION, "database", "Database searched", ""));
        fields.add(FormField.of(DOCUMENT, DOCUMENTATION, "release", "Release of the database", ""));
        return fields;
    }

    /**
     * Reads the files, unless they were the last to be read and have not changed.
     *
     * @param columns the header that was assigned to each field
     */
    public synchronized Export read(List<String> files, Map<String, String> columns) {
        List<Object> wanted = new ArrayList<>(List.of(files, columns));
        for (String name : files) {
            File file = workspace.resolve(name).toFile();
            if (!file.isFile() || !InputFiles.isDataFile(file.getName())) {
                throw Refusal.usage("The folder has no data file " + name + ".");
            }
            wanted.add(List.of(file.length(), file.lastModified()));
        }
        if (export == null || !key.equals(wanted)) {
            List<String> overrides =
                    columns.isEmpty() ? List.of() : List.of(SettingPath.COLUMNS + "=" + StudyEditor.inline(columns));
            List<Firm> firms = new ArrayList<>();
            DraftStudy draft = DraftStudy.of(files, overrides, workspace.root(), Optional.empty(), firm -> {
                if (firms.size() <= MAX_FIRMS) {
                    firms.add(firm);
                }
            });
            export = new Export(draft, firms.size() > MAX_FIRMS ? List.of() : List.copyOf(firms));
            key = wanted;
        }
        return export;
    }

    /** The test as a run would carry it out; empty until there is a tested party, and for a panel that is too large. */
    public Optional<ReportedTest> preview(Choices choices) {
        if (choices.get(TESTED).isEmpty()) {
            return Optional.empty();
        }
        Study study = workspace.study(file(choices));
        List<Firm> firms = choices.export().firms();
        if (firms.isEmpty()) {
            return Optional.empty();
        }
        return new TestPreview(
                        study.tests().get(0),
                        Affiliates.of(Firms.of(firms), study.resolved().entities()),
                        new Valuer(study.assumptions(), Market.NONE, Peers.NONE))
                .test();
    }

    /** Writes the study file, and an empty decisions file for a search. Returns the study file's name. */
    public synchronized String save(Choices choices) {
        choices.export().draft().objection().ifPresent(objection -> {
            throw objection;
        });
        if (choices.get(TESTED).isEmpty()) {
            throw Refusal.usage(Refusal.Code.MISSING_SETTING, "choose the company whose result is to be tested.")
                    .about(TESTED);
        }
        StudyFile file = file(choices);
        String name = workspace.study(file).name();
        workspace.requireFree(file, name);
        if (TestForm.of(choices.method()).searches()) {
            Path decisions = workspace.createBeside(
                    file.path(), FileNames.safe(name) + "-decisions.csv", DecisionWriter.EMPTY_FILE);
            file = file.withDecisions(0, String.valueOf(decisions.getFileName()));
        }
        return workspace.create(file, name);
    }

    private StudyFile file(Choices choices) {
        DraftStudy draft = choices.export().draft();
        String name = choices.get(NAME).isEmpty() ? draft.name() : choices.get(NAME);
        String typed = choices.get(TESTED);
        List<Firm> named = choices.export().firms().stream()
                .filter(firm ->
                        firm.id().equals(typed) || firm.text(Attribute.NAME).equalsIgnoreCase(typed))
                .toList();
        StudyEditor editor = new StudyEditor(new StudyFile(
                workspace.resolve(FileNames.safe(name) + ".yaml"),
                draft.template().settings()
                        + TEMPLATE.formatted(
                                TestForm.of(choices.method()).template().indent(4))));
        if (!choices.method().isEmpty()) {
            editor.set(TEST.key("method"), choices.method());
        }
        Map<SettingPath, String> completed =
                Map.of(NAME, name, TESTED, named.size() == 1 ? named.get(0).id() : typed);
        choices.typed().forEach((field, text) -> field.write(completed.getOrDefault(field.setting(), text), editor));
        return editor.file();
    }
}
