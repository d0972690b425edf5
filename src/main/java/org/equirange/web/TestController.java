package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.equirange.app.edit.Drafts;
import org.equirange.app.edit.TestEntryForm;
import org.equirange.app.edit.Tests;
import org.equirange.app.edit.Typed;
import org.equirange.app.preview.PanelCodes;
import org.equirange.app.preview.Previews;
import org.equirange.app.preview.TestPreview;
import org.equirange.app.review.BlindReview;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.Strings;
import org.equirange.method.range.localfile.Criteria;
import org.equirange.method.range.review.RemovedFirms;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Study;
import org.equirange.study.StudyFile;
import org.equirange.study.TestForm;
import org.equirange.study.TestMethods;
import org.equirange.support.Refusal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** A study's tests: their list, each one's form with its search, and the firms that a step of a search removed. */
@Controller
final class TestController {
    /** In the place of a search's key, for a test that takes a given range. */
    private static final String GIVEN = "given";

    record Listed(
            int entry,
            int number,
            String party,
            String subject,
            String search,
            String decisions,
            String href,
            String review) {}

    /** A method to choose. The styles offer it only the kinds of search that it takes. */
    record Kind(String key, String label, boolean searching, boolean sharing) {
        boolean isDefault() {
            return key.equals(TestMethods.DEFAULT);
        }
    }

    record Removed(String name, String id, String country, String industry, String reason) {}

    private final Workspace workspace;
    private final Drafts drafts;
    private final Previews previews;
    private final FormScreens screens;

    TestController(Workspace workspace, Drafts drafts, Previews previews, FormScreens screens) {
        this.workspace = workspace;
        this.drafts = drafts;
        this.previews = previews;
        this.screens = screens;
    }

    static String link(String path, String study, TestEntryForm.Choice test) {
        return test.entry().isPresent()
                ? Pages.link(path, "file", study, "entry", test.entry().getAsInt())
                : Pages.link(
                        path,
                        "file",
                        study,
                        "kind",
                        test.method(),
                        "party",
                        test.tested(),
                        "shared",
                        test.search(),
                        GIVEN,
                        test.isGiven() ? true : "");
    }

    private static String link(String study, int entry) {
        return Pages.link("test", "file", study, "entry", entry);
    }

    @GetMapping("/tests")
    ModelAndView list(@RequestParam("file") String study) {
        ModelAndView page = Step.TESTS.page("tests", "Tests", study);
        Optional<PanelCodes> codes = Optional.empty();
        try {
            codes = codes(study);
        } catch (Refusal unreadable) {
            page.addObject("error", PlainWords.of(unreadable));
        }
        Map<String, String> parties = codes.map(PanelCodes::parties).orElse(Map.of());
        Tests tests = new Tests(workspace, drafts, study);
        List<Tests.Entry> entries = tests.list(parties);
        List<Kind> methods = TestMethods.all(TestForm.class).stream()
                .map(form ->
                        new Kind(form.key(), Strings.capital(form.label()), form.searches(), form.sharesSearches()))
                .toList();
        Map<String, String> searches = new LinkedHashMap<>(Map.of("", "A new search"));
        searches.putAll(tests.searches(entries));
        searches.put(GIVEN, "None: the range is given");
        return page.addObject(
                        "tests",
                        entries.stream().map(entry -> listed(study, entry)).toList())
                .addObject("hasTests", !entries.isEmpty())
                .addObject("version", Workspace.version(workspace.studyFile(study)))
                .addObject("canAdd", codes.isPresent())
                .addObject("parties", Pages.choices(parties, ""))
                .addObject("hasParties", !parties.isEmpty())
                .addObject(
                        "isLarge", codes.filter(known -> !known.listsAllFirms()).isPresent())
                .addObject("methods", methods)
                .addObject("searches", Pages.choices(searches, ""))
                .addObject("filesLink", Step.FILES.link(study))
                .addObject("entitiesLink", Step.ENTITIES.link(study));
    }

    @PostMapping("/change-tests")
    ModelAndView change(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String study = request.study();
        String version = request.required("version");
        Tests tests = new Tests(workspace, drafts, study);
        return Pages.act(
                () -> switch (request.required("action")) {
                    case "add" -> add(request, tests);
                    case "copy" -> link(study, tests.copy(request.requiredNumber("entry"), version));
                    case "use-search" -> {
                        tests.useSearch(request.requiredNumber("entry"), request.text("search"), version);
                        yield link(study, request.requiredNumber("entry"));
                    }
                    case "remove" -> {
                        tests.remove(request.requiredNumber("entry"), version);
                        yield Step.TESTS.link(study);
                    }
                    default -> throw Parameters.malformed();
                },
                () -> list(study));
    }

    @RequestMapping(
            path = "/test",
            method = {RequestMethod.GET, RequestMethod.POST})
    ModelAndView test(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        return screens.respond(request, screen(request));
    }

    /** Of the search as it is typed, saved or not. */
    @GetMapping("/removed")
    ModelAndView removed(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        Screen screen = screen(request);
        int step = request.requiredNumber("step");
        RemovedFirms removed = previews.test(
                workspace.study(screens.drafted(screen.form())),
                screen.form().entry(),
                preview -> preview.removedAt(step));
        long count = Math.abs(removed.step().removed());
        return Step.TESTS
                .page("removed", Preview.criterion(removed.step()), request.study())
                .addObject(
                        "summary",
                        "This step " + (removed.step().removed() < 0 ? "brought back " : "removed ")
                                + Figures.count(count, "firm") + "."
                                + (removed.first().size() < count
                                        ? " These are the first "
                                                + removed.first().size() + "."
                                        : ""))
                .addObject(
                        "firms",
                        removed.first().stream().map(TestController::removed).toList())
                .addObject("back", screen.address());
    }

    private static Removed removed(RemovedFirms.Removed one) {
        Firm firm = one.firm();
        return new Removed(
                Vocabulary.name(firm),
                firm.id(),
                firm.text(Attribute.COUNTRY),
                firm.text(Attribute.INDUSTRY),
                Criteria.ground(one.ground()));
    }

    private String add(Parameters request, Tests tests) {
        TestForm method = TestForm.of(request.text("kind"));
        String search = method.searches() ? request.text("search") : "";
        String party = request.text("other").isBlank()
                ? request.text("party")
                : request.text("other").strip();
        if (party.isEmpty()) {
            throw Refusal.usage("Choose the company to test.");
        }
        String shared = search.isEmpty() || search.equals(GIVEN) || !method.sharesSearches()
                ? ""
                : tests.share(search, request.required("version"));
        return link(
                "test",
                request.study(),
                new TestEntryForm.Choice(OptionalInt.empty(), method.key(), party, shared, search.equals(GIVEN)));
    }

    private static Listed listed(String study, Tests.Entry entry) {
        return new Listed(
                entry.entry(),
                entry.entry() + 1,
                entry.party(),
                entry.title(),
                entry.search(),
                entry.decisions() == 0 ? "" : Figures.count(entry.decisions(), "decision"),
                entry.hasForm() ? link(study, entry.entry()) : "",
                entry.review()
                        .map(target -> ReviewView.of(target).link(entry.ofRows() ? "rows" : "review", ""))
                        .orElse(""));
    }

    /** Empty for a study that has no data yet. */
    private Optional<PanelCodes> codes(String study) {
        return workspace
                .studyIfBegun(workspace.studyFile(study))
                .map(known -> previews.panel(known).codes());
    }

    private Screen screen(Parameters request) {
        String study = request.study();
        TestEntryForm.Choice choice = new TestEntryForm.Choice(
                request.number("entry"),
                request.text("kind"),
                request.text("party"),
                request.text("shared"),
                !request.text(GIVEN).isEmpty());
        Optional<PanelCodes> codes;
        try {
            codes = codes(study);
        } catch (Refusal saidByThePreview) {
            codes = Optional.empty();
        }
        return new Screen(
                new TestEntryForm(
                        workspace, study, choice, codes.map(PanelCodes::parties).orElse(Map.of())),
                study,
                choice,
                codes);
    }

    private final class Screen implements FormScreens.Screen {
        private final TestEntryForm form;
        private final String study;
        private final TestEntryForm.Choice choice;
        private final Optional<PanelCodes> codes;

        Screen(TestEntryForm form, String study, TestEntryForm.Choice choice, Optional<PanelCodes> codes) {
            this.form = form;
            this.study = study;
            this.choice = choice;
            this.codes = codes;
        }

        @Override
        public TestEntryForm form() {
            return form;
        }

        @Override
        public String title() {
            return form.isNew() ? "New test" : "Test " + (form.entry() + 1);
        }

        @Override
        public String address() {
            return link("test", study, choice);
        }

        @Override
        public String next(Typed typed) {
            return Step.TESTS.link(study);
        }

        @Override
        public List<PanelCodes.Code> codes(Attribute attribute) {
            return codes.map(known -> known.of(attribute)).orElse(List.of());
        }

        @Override
        public Preview preview(StudyFile edited) {
            Study typed = workspace.study(edited);
            IntFunction<String> removed = step -> Pages.link(link("removed", study, choice), "step", step);
            return previews.test(typed, form.entry(), TestPreview::test)
                    .map(test -> Preview.of(
                            test,
                            BlindReview.isAsked(typed, form.entry()) && BlindReview.isUnfinished(test.outcome()),
                            removed))
                    .orElse(Preview.saying(
                            "This result rests on the valuation of the whole panel, so only a run shows it."));
        }

        @Override
        public ModelAndView page(Form fields) {
            Tests tests = new Tests(workspace, drafts, study);
            List<Tests.Entry> others = tests.list(codes.map(PanelCodes::parties).orElse(Map.of())).stream()
                    .filter(entry -> entry.entry() != form.entry())
                    .toList();
            Map<String, String> searches =
                    new LinkedHashMap<>(form.shared().isEmpty() ? Map.of() : Map.of("", "Its own copy of this search"));
            searches.putAll(tests.searches(others));
            searches.remove(Tests.keyOf(form.shared()));
            long sharing = others.stream()
                    .filter(entry -> !entry.search().isEmpty() && entry.search().equals(form.shared()))
                    .count();
            return Step.TESTS
                    .page("test", title(), study)
                    .addObject("method", Strings.capital(form.label()))
                    .addObject("entry", form.entry())
                    .addObject("version", Workspace.version(form.file()))
                    .addObject(
                            "sharing",
                            sharing == 0
                                    ? ""
                                    : "This is the shared search “" + form.shared()
                                            + "”. A change to it, or a decision, also applies to "
                                            + Figures.count(sharing, "other test") + ".")
                    .addObject("searches", Pages.choices(searches, ""))
                    .addObject("canSwitch", form.canShare() && !form.isNew() && !searches.isEmpty())
                    .addObject("back", Step.TESTS.link(study));
        }
    }
}
