package org.equirange.method.toy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.document.Content;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.diff.CausesOfChange;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.localfile.LocalFileChapters;
import org.equirange.report.localfile.Outline;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.report.workbook.Working;
import org.equirange.store.results.ResultTable;
import org.equirange.study.FormField;
import org.equirange.study.Section;
import org.equirange.study.TestContext;
import org.equirange.study.TestForm;
import org.equirange.support.SettingPath;

/** A toy test method, which this class and one line of the test resources add to the product: revenue must reach a floor. */
public final class RevenueFloor
        implements TestMethodDescriptor, WorkbookFormulas, LocalFileChapters, CausesOfChange, TestForm {
    record Floor(double floor) implements Method {
        @Override
        public String key() {
            return "revenue-floor";
        }

        @Override
        public Examination examine(Subject subject) {
            double revenue = Untestable.figure(subject.firm(), Field.REVENUE, subject.year());
            return () -> new Shortfall(floor, revenue);
        }
    }

    record Shortfall(double floor, double revenue) implements Finding {
        @Override
        public String conclusion() {
            return "Revenue is " + Figures.amount(revenue) + ".";
        }

        @Override
        public OptionalDouble adjustment() {
            return OptionalDouble.of(Math.max(0, floor - revenue));
        }

        @Override
        public Optional<Verdict> placement() {
            return Optional.of(revenue < floor ? Verdict.BELOW : Verdict.WITHIN);
        }
    }

    private static final ResultTable<Shortfall> TABLE = ResultTable.of(
            "revenue_floors",
            "",
            Shortfall.class,
            ResultTable.<Shortfall>testColumns()
                    .add("floor", p -> p.part().floor())
                    .add("revenue", p -> p.part().revenue())
                    .add("verdict", p -> p.outcome().verdict()));

    @Override
    public String key() {
        return "revenue-floor";
    }

    @Override
    public List<String> settings() {
        return List.of("floor");
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        return List.of(new Floor(test.require("floor", "Give an amount.").notNegative()));
    }

    @Override
    public List<FormField> fields(SettingPath test, List<Indicator> indicators) {
        return List.of(
                FormField.of(FormField.Group.TEST, test, "floor", "Floor", "").asAmount());
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(TABLE);
    }

    @Override
    public String title(Method method) {
        return "Floor under revenue";
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        test.finding(Shortfall.class)
                .ifPresent(found -> section.say("The floor is " + Figures.amount(found.floor()) + "."));
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        Working steps = workbook.working(new Working.Heading("Floors", "Floors under revenue", "An invented method."));
        steps.begin(test, "Revenue against its floor");
        Formula floor = steps.given("Floor", test.method(Floor.class).floor(), Style.GIVEN_AMOUNT, "");
        Formula gap = floor.minus(workbook.figures().of(firm, Field.REVENUE, test.year()));
        Formula adjustment = steps.step("Adjustment", gap.max(Formula.ZERO), Style.AMOUNT, "");
        Formula verdict = Formula.when(gap.above(Formula.ZERO), Formula.of("BELOW"), Formula.of("WITHIN"));
        Formula none = Formula.BLANK;
        return Optional.of(new LiveResult(none, none, none, none, none, verdict, adjustment));
    }

    @Override
    public FiledTest file(ReportModel report, AuthorText author, ReportedTest test) {
        return new FiledTest(report, author, test) {
            @Override
            public String introduction() {
                return "The revenue is compared with an agreed floor.";
            }

            @Override
            public void write(Outline outline) {
                outline.chapter("The agreed floor", new Content().section("Shortfall", working()));
            }
        };
    }

    @Override
    public Map<String, String> definition(Outcome test) {
        return Map.of("floor", Figures.amount(((Floor) test.method()).floor()));
    }
}
