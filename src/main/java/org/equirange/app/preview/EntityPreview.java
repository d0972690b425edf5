package org.equirange.app.preview;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.app.inspect.Inspection;
import org.equirange.app.inspect.Notice;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.read.options.FileGroups;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Inputs;
import org.equirange.study.Setting;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.Value;
import org.equirange.support.SettingPath;

/**
 * One entity as its own files and its typed figures give it, without reading the export.
 *
 * @param firm empty until it has a figure
 */
public record EntityPreview(Optional<Firm> firm, List<Notice> notices) {
    private static final int YEARS = 3;
    private static final List<Indicator> INDICATORS = List.of(
            Indicator.OPERATING_MARGIN,
            Indicator.NET_COST_PLUS,
            Indicator.GROSS_MARGIN,
            Indicator.BERRY_RATIO,
            Indicator.RETURN_ON_ASSETS);
    private static final SettingPath FILES = SettingPath.of("panel", "files");
    private static final List<String> FOR_ENTITIES = List.of("year_end", "number_years_by");

    public static EntityPreview of(Workspace workspace, StudyFile file, String id) {
        StudyEditor whole = new StudyEditor(file);
        List<Object> segments = segmentFiles(whole, id).stream()
                .map(item -> whole.get(item).orElseThrow().plain())
                .toList();
        Object entity =
                whole.get(SettingPath.of("entities", id)).map(Setting::plain).orElse(Map.of());
        if (segments.isEmpty()
                && Stream.of("accounts", "figures")
                        .allMatch(key ->
                                whole.get(SettingPath.of("entities", id, key)).isEmpty())) {
            return new EntityPreview(Optional.empty(), List.of());
        }
        Study study = workspace.study(part(whole, id, entity, segments));
        List<Firm> firms = new ArrayList<>();
        Inspection inspection = new Inspection(
                PanelReader.planTables(
                        study.inputs().panel().files(), study.inputs().options()),
                study.assumptions(),
                firms::add);
        return new EntityPreview(
                firms.stream()
                        .filter(firm -> firm.id().equals(Value.firmIdOf(id)))
                        .findAny(),
                Notice.of(inspection));
    }

    /** The files of one entry of an entity's accounts, with their settings. */
    public static FileGroups.Group accounts(Workspace workspace, StudyEditor whole, String id, SettingPath entry) {
        Map<String, Object> entity = new LinkedHashMap<>(
                Map.of("accounts", List.of(whole.get(entry).orElseThrow().plain())));
        whole.get(SettingPath.of("entities", id, "year_end")).ifPresent(day -> entity.put("year_end", day.plain()));
        Inputs inputs = workspace.study(part(whole, id, entity, List.of())).inputs();
        return FileGroups.of(inputs.panel().files(), inputs.options()).get(0);
    }

    /** The entries of the panel's files that are about one entity. */
    public static List<SettingPath> segmentFiles(StudyEditor study, String id) {
        return study.items(FILES).stream()
                .filter(item -> study.text(item.key("firm")).equals(id))
                .toList();
    }

    /** A study of one entity alone. */
    private static StudyFile part(StudyEditor whole, String id, Object entity, List<Object> files) {
        Map<String, Object> panel = new LinkedHashMap<>();
        for (String key : whole.keys(FILES.parent())) {
            if (!files.isEmpty() || FOR_ENTITIES.contains(key)) {
                whole.get(FILES.parent().key(key)).ifPresent(setting -> panel.put(key, setting.plain()));
            }
        }
        panel.put("files", files);
        return new StudyFile(
                whole.file().path(), StudyEditor.inline(Map.of("panel", panel, "entities", Map.of(id, entity))));
    }

    /** Such as "2022–2024"; "" without figures. */
    public String years() {
        return firm.filter(known -> !known.years().isEmpty())
                .map(known -> Vocabulary.years(new Period(
                        known.years().get(0).year(), known.latestYear().orElseThrow())))
                .orElse("");
    }

    /** Its indicators and its figures in the latest years. */
    public Content figures() {
        Firm known = firm.filter(any -> !any.years().isEmpty()).orElse(null);
        if (known == null) {
            return new Content().aside("There are no figures yet.");
        }
        List<Integer> years = known.years().stream()
                .map(FirmYear::year)
                .skip(Math.max(0, known.years().size() - YEARS))
                .toList();
        String currency = known.text(Attribute.CURRENCY);
        Table table = new Table(
                "",
                currency.isEmpty() ? "Year" : "In " + currency,
                years.stream().map(String::valueOf));
        for (Indicator indicator : INDICATORS) {
            Indicator.Formula formula = indicator.formula().orElseThrow();
            if (indicator == Indicator.OPERATING_MARGIN
                    || years.stream().anyMatch(year -> indicator.isGiven(known, year))) {
                table.total(
                        Vocabulary.heading(indicator),
                        years.stream()
                                .map(year ->
                                        TableCell.of(formula.ratio(known, year).map(Ratio::value), indicator::show)));
            }
        }
        for (Field field : Field.ALL) {
            if (years.stream().anyMatch(year -> known.figure(field, year).isPresent())) {
                table.row(
                        Vocabulary.label(field),
                        years.stream().map(year -> TableCell.of(known.figure(field, year), Figures::amount)));
            }
        }
        return new Content().table(table);
    }
}
