package org.equirange.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.app.inspect.PanelOverview;
import org.equirange.app.workspace.StartStudy;
import org.equirange.app.workspace.StudyChoices;
import org.equirange.app.workspace.StudyChoices.Item;
import org.equirange.document.Content;
import org.equirange.document.HtmlRenderer;
import org.equirange.document.Strings;
import org.equirange.method.range.localfile.Criteria;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.RiskClass;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.web.Pages.Choice;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;

/** The screen on which a study is set up. The form holds all of its state. */
@Controller
final class StartController {
    private static final int MAX_LISTED = 3000;
    private static final Pattern COMPLAINT = Pattern.compile(
            "(?s)(?:.*?, line \\d+: )?(?:tests\\.0\\.|documentation\\.)?(?:comparables\\.)?([a-z_.]+): (.*)");
    private static final Map<Item, String> DEFAULTS = Map.of(Item.RULE, "oecd");

    /** One control, with the complaint about it if there is one. */
    record Control(String name, String label, String value, String hint, List<Choice> options, String complaint) {
        boolean isList() {
            return !options.isEmpty();
        }
    }

    record Step(String criterion, String change, String remaining) {}

    private final StartStudy start;

    StartController(StartStudy start) {
        this.start = start;
    }

    static List<String> all(HttpServletRequest request, String name) {
        return List.of(requireNonNullElse(request.getParameterValues(name), new String[0]));
    }

    @GetMapping("/start")
    ModelAndView show(HttpServletRequest request) {
        return screen(choices(request), Optional.empty());
    }

    @PostMapping("/start")
    ModelAndView save(HttpServletRequest request) {
        StudyChoices choices = choices(request);
        try {
            return Pages.redirect(Pages.link("study", "file", start.save(choices)));
        } catch (Refusal refusal) {
            return screen(choices, Optional.of(refusal));
        }
    }

    private static StudyChoices choices(HttpServletRequest request) {
        Function<String, String> typed =
                name -> requireNonNullElse(request.getParameter(name), "").strip();
        Map<String, String> columns = new TreeMap<>();
        all(request, "column").stream()
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> columns.put(pair[0], pair[1]));
        if (!typed.apply("header").isEmpty() && !typed.apply("field").isEmpty()) {
            columns.values().remove(typed.apply("header"));
            columns.put(typed.apply("field"), typed.apply("header"));
        }
        Map<Item, String> values = new EnumMap<>(Item.class);
        for (Item item : Item.values()) {
            values.put(
                    item,
                    request.getParameter(item.key()) == null
                            ? DEFAULTS.getOrDefault(item, "")
                            : typed.apply(item.key()));
        }
        if (all(request, "files").isEmpty()) {
            throw Refusal.usage("Choose at least one file to start from.");
        }
        return new StudyChoices(all(request, "files"), columns, values);
    }

    private ModelAndView screen(StudyChoices choices, Optional<Refusal> ofSaving) {
        ModelAndView page = Pages.page("start", "Start a study")
                .addObject("files", choices.files())
                .addObject(
                        "assigned",
                        choices.columns().entrySet().stream()
                                .map(column -> new Choice(
                                        column.getKey() + "=" + column.getValue(),
                                        "Read “" + column.getValue() + "” as " + column.getKey(),
                                        true))
                                .toList())
                .addObject("fields", StartStudy.fields())
                .addObject("headers", List.of())
                .addObject("export", false)
                .addObject("preview", false);
        StartStudy.Export export;
        try {
            export = start.read(choices);
        } catch (Refusal unreadable) {
            return Pages.refused(page.addObject("mending", true), unreadable)
                    .addObject("error", forThisScreen(unreadable));
        }
        PanelOverview overview = export.overview();
        page.addObject("export", overview)
                .addObject(
                        "mending",
                        !choices.columns().isEmpty()
                                || overview.objection().isPresent()
                                || overview.indicators().isEmpty())
                .addObject(
                        "error",
                        overview.objection()
                                .map(StartController::forThisScreen)
                                .orElse(
                                        overview.indicators().isEmpty()
                                                ? "These files give no profit level indicator. Assign the columns of revenue and operating profit, or export them."
                                                : ""))
                .addObject("headers", headers(overview))
                .addObject(
                        "waiting",
                        export.firms().isEmpty()
                                ? "The panel is too large for a preview. You will see the funnel after the first run."
                                : "Choose the tested party to see the search.");
        Optional<Refusal> refusal = ofSaving;
        try {
            start.preview(choices).ifPresent(test -> preview(page, test));
        } catch (Refusal faulty) {
            refusal = refusal.or(() -> Optional.of(faulty));
        }
        Map<Item, String> complaints = complaints(refusal);
        page.addObject(
                "fault",
                refusal.map(known -> complaints.isEmpty() ? known.getMessage() : "Correct the marked field.")
                        .orElse(""));
        ofSaving.ifPresent(any -> page.setStatus(HttpStatus.BAD_REQUEST));
        return controls(page, choices, export, complaints);
    }

    /** The reader's advice on columns is for the command line. Here the same is done under "Mend a column". */
    private static String forThisScreen(Refusal refusal) {
        return refusal.setting()
                .filter(setting -> setting.startsWith(SettingPath.COLUMNS))
                .map(setting -> refusal.message(
                        setting.equals(SettingPath.COLUMNS)
                                ? "Assign yours below, one at a time: firm_id, year and revenue."
                                : refusal.remedy()
                                        .by(" below, as " + setting.last().name())))
                .orElseGet(refusal::getMessage);
    }

    /** The parser names the key of the setting that it refuses, which finds the control. */
    private static Map<Item, String> complaints(Optional<Refusal> refusal) {
        return refusal.map(known -> COMPLAINT.matcher(known.getMessage()))
                .filter(Matcher::matches)
                .flatMap(found -> Stream.of(Item.values())
                        .filter(item -> (item.key() + ".").startsWith(found.group(1) + ".")
                                || found.group(1).startsWith(item.key() + "."))
                        .findFirst()
                        .map(item -> Map.of(item, Strings.capital(found.group(2)))))
                .orElse(Map.of());
    }

    /** A header is assigned without its year, so that one choice covers every year's column. */
    private static List<String> headers(PanelOverview overview) {
        return overview.sources().stream()
                .flatMap(source -> Stream.concat(
                        source.unread().stream(), source.columns().stream().map(PanelOverview.Column::header)))
                .map(header ->
                        header.replaceAll("\\s+", " ").replaceFirst("( (19|20)\\d\\d)?( \\(\\+\\d+ years\\))?$", ""))
                .distinct()
                .limit(MAX_LISTED)
                .toList();
    }

    private static void preview(ModelAndView page, ReportedTest test) {
        Content chart = new Content();
        test.descriptor().picture(test).ifPresent(chart::chart);
        List<FunnelStep> funnel = test.funnel();
        page.addObject("preview", true)
                .addObject(
                        "steps",
                        funnel.stream()
                                .map(step -> new Step(
                                        Criteria.step(step.criterion()),
                                        step.removed() == 0 ? "" : Figures.signed((double) -step.removed()),
                                        Figures.amount((double) step.remaining())))
                                .toList())
                .addObject("hasSteps", !funnel.isEmpty())
                .addObject("chart", HtmlRenderer.fragment(chart, ""))
                .addObject("conclusion", test.conclusion(Audience.PAGE))
                .addObject("caution", test.warnings(Audience.PAGE));
    }

    private static ModelAndView controls(
            ModelAndView page, StudyChoices choices, StartStudy.Export export, Map<Item, String> complaints) {
        record Form(StudyChoices choices, Map<Item, String> complaints) {
            Control text(Item item, String label, String hint) {
                return new Control(
                        item.key(), label, choices.get(item), hint, List.of(), complaints.getOrDefault(item, ""));
            }

            Control list(Item item, String label, String hint, Map<String, String> options) {
                return new Control(
                        item.key(),
                        label,
                        choices.get(item),
                        hint,
                        options.entrySet().stream()
                                .map(option -> new Choice(
                                        option.getKey(),
                                        option.getValue(),
                                        option.getKey().equals(choices.get(item))))
                                .toList(),
                        complaints.getOrDefault(item, ""));
            }
        }
        Map<String, String> firms = new LinkedHashMap<>();
        if (!export.firms().isEmpty() && export.firms().size() <= MAX_LISTED) {
            firms.put("", "Choose a company");
            export.firms().stream()
                    .sorted(Comparator.comparing(firm -> firm.text(Attribute.NAME), String.CASE_INSENSITIVE_ORDER))
                    .forEach(firm -> firms.put(firm.id(), Vocabulary.nameWithId(firm)));
        }
        Map<String, String> indicators = new LinkedHashMap<>();
        export.overview()
                .indicators()
                .forEach(
                        indicator -> indicators.put(indicator.key(), Strings.capital(Vocabulary.indicator(indicator))));
        Map<String, String> risks = new LinkedHashMap<>(Map.of("", "No"));
        RiskClass.THIRDS.forEach(risk -> risks.put(risk.key(), Strings.capital(risk.key()) + " risk"));
        Form form = new Form(choices, complaints);
        return page.addObject(
                        "test",
                        List.of(
                                form.list(
                                        Item.TESTED,
                                        "Tested party",
                                        firms.isEmpty() ? "Its identifier or its name." : "",
                                        firms),
                                form.list(Item.INDICATOR, "Profit level indicator", "", indicators),
                                form.list(Item.RULE, "Rule for the range", "", StartStudy.rules()),
                                form.text(Item.YEAR, "Tested year", "Blank for its latest year."),
                                form.text(Item.YEARS, "Years to average", "Blank for the rule's usual number."),
                                form.text(
                                        Item.WORKING_CAPITAL,
                                        "Interest rate for working capital",
                                        "Such as 4%. Blank for no adjustment.")))
                .addObject(
                        "screens",
                        List.of(
                                form.text(
                                        Item.INDUSTRY,
                                        "Industry codes",
                                        "Such as 46, 4711, or all. Blank for the tested party's."),
                                form.text(Item.COUNTRIES, "Countries", "As the file has them, such as DE, AT."),
                                form.text(Item.INDEPENDENCE, "Independence indicators", "Such as A, B."),
                                form.text(Item.MIN_YEARS, "Years of data, at least", ""),
                                form.text(
                                        Item.REVENUE_MIN,
                                        "Average revenue, at least",
                                        "In whole units of the currency."),
                                form.text(Item.REVENUE_MAX, "Average revenue, at most", ""),
                                form.text(
                                        Item.INCLUDE_WORDS,
                                        "Required words",
                                        "In the name or description. One is enough."),
                                form.text(Item.EXCLUDE_WORDS, "Excluded words", "Such as holding, manufactur*."),
                                form.text(Item.MAX_LOSS_YEARS, "Years of losses, at most", ""),
                                form.list(
                                        Item.RISK, "Match on risk", "Choose it from the functional analysis.", risks)))
                .addObject(
                        "about",
                        List.of(
                                form.text(Item.NAME, "Name of the study", "Blank for " + export.name() + "."),
                                form.text(Item.CLIENT, "Client", ""),
                                form.text(Item.AUTHOR, "Author", ""),
                                form.text(Item.DATABASE, "Database searched", ""),
                                form.text(Item.RELEASE, "Release of the database", "")));
    }
}
