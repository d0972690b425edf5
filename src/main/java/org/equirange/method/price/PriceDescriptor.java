package org.equirange.method.price;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.document.Content;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.price.Loan;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceSide;
import org.equirange.read.tables.RateScale;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.store.results.ResultTable;
import org.equirange.study.FormField;
import org.equirange.study.Section;
import org.equirange.study.Setting;
import org.equirange.study.TestContext;
import org.equirange.study.TestForm;
import org.equirange.support.SettingPath;

/** The comparable uncontrolled price of goods or services. Royalties and loans differ from it in their settings alone. */
public class PriceDescriptor extends TransactionDescriptor {
    private static final FormField.Group TABLE = new FormField.Group("The comparables", "", FormField.Layout.OPEN);

    public PriceDescriptor() {
        this("price", PriceMetric.PRICE);
    }

    PriceDescriptor(String key, PriceMetric metric) {
        super(key, metric);
    }

    @Override
    public List<String> settings() {
        return TermSettings.keysAnd("base", "comparables");
    }

    @Override
    public final List<Method> read(Section test, TestContext context) {
        boolean given = TermSettings.hasRange(test, "comparables");
        OptionalDouble base = test.amount("base");
        Optional<Loan> loan = loan(test, given);
        Optional<RowQuery> query =
                given ? Optional.empty() : Optional.of(QuerySettings.read(test, context, metric, loan));
        return TermSettings.read(test, context, metric, terms -> new PriceTest(key(), terms, base, loan, query));
    }

    Optional<Loan> loan(Section test, boolean rangeGiven) {
        return Optional.empty();
    }

    /** A table and a given range exclude each other, and another file replaces the stored table. */
    @Override
    public final void removeConflicts(Map<String, Setting> test, Map<String, Setting> changes) {
        if (changes.containsKey("range")) {
            test.remove("comparables");
        }
        if (changes.get("comparables") instanceof Setting.Keys asked) {
            test.remove("range");
            if (test.get("comparables") instanceof Setting.Keys stored
                    && QuerySettings.OF_FILE.stream().anyMatch(asked.keys()::containsKey)) {
                stored.keys().remove(QuerySettings.STORED);
            }
        }
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(TRANSACTIONS);
    }

    @Override
    public final void describe(ReportModel report, ReportedTest test, Content section) {
        if (test.hasFinding()) {
            new PriceSection(report, test).write(section);
        }
    }

    @Override
    public final Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return workbook.group(PriceSheets.class, PriceSheets::new).add(test, firm);
    }

    @Override
    public final FiledTest file(ReportModel report, AuthorText author, ReportedTest test) {
        return new FiledPrice(report, author, test);
    }

    @Override
    public final List<String> parties(Outcome test) {
        return test.method() instanceof PriceTest method
                        && method.isOnRevenue()
                        && method.terms().is(PriceSide.RECEIVES)
                        && !method.terms().counterparty().isEmpty()
                ? List.of(method.terms().counterparty())
                : List.of();
    }

    @Override
    public final boolean searches() {
        return true;
    }

    @Override
    public List<FormField> fields(SettingPath test, List<Indicator> indicators) {
        List<FormField> fields = new ArrayList<>(termFields(
                test,
                "Buys, and pays the price",
                "Sells, and receives the price",
                "Price charged",
                "For one unit, such as 395.50."));
        fields.add(field(
                        test,
                        "base",
                        "Quantity in the year",
                        "In the units that the price is for. Both 12,500 and 12.500 mean 12500.")
                .asAmount());
        fields.add(field(test, "currency", "Currency of the price", "Blank for the tested party's."));
        fields.addAll(tableFields(test, "Independent sales or purchases, one on each row.", "Invoice", "Price"));
        fields.add(tableField(test, "currency", "Column of the currencies", "Blank if all rows are in one."));
        return fields;
    }

    /** The file and the columns that every table needs. */
    final List<FormField> tableFields(SettingPath test, String rows, String id, String price) {
        List<FormField> fields = new ArrayList<>(List.of(
                tableField(test, "file", "Table of comparables", rows).as(FormField.Kind.FILE),
                tableField(test, "sheet", "Its sheet", "Only if several sheets have these columns."),
                tableField(test, "id", "Column that identifies a row", "Its heading, such as " + id + "."),
                tableField(test, "name", "Column of the parties' names", "Optional."),
                tableField(
                        test, "price", "Column of the " + metric.noun() + "s", "Its heading, such as " + price + ".")));
        if (metric.isRate()) {
            Map<String, String> scales = new LinkedHashMap<>(Map.of("", "As the cells or the heading say"));
            scales.put(RateScale.PERCENT.key(), "Percentages: 4.5 is 4.5%");
            scales.put(RateScale.FRACTIONS.key(), "Fractions: 0.045 is 4.5%");
            scales.put(RateScale.BASIS_POINTS.key(), "Basis points: 450 is 4.5%");
            fields.add(tableField(test, "price_as", "The numbers in that column are", "")
                    .withChoices(scales, ""));
        }
        fields.add(tableField(test, "where", "Only rows with these values", "Such as Region: Europe, Exclusive: Yes.")
                .as(FormField.Kind.PAIRS));
        fields.add(tableField(test, "review", "Rows without a decision", "")
                .among("optional", "Count in the range", "required", "Are left out of the range"));
        fields.addAll(TestForm.givenRange(test));
        return fields;
    }

    static FormField tableField(SettingPath test, String name, String label, String hint) {
        return FormField.of(TABLE, test, "comparables." + name, label, hint);
    }

    @Override
    public String label() {
        return "Price of goods or services (CUP)";
    }
}
