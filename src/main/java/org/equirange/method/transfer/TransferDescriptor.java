package org.equirange.method.transfer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.finance.transfer.IncomeMethod;
import org.equirange.method.price.TermSettings;
import org.equirange.method.price.TransactionDescriptor;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.transfer.TransferFinding;
import org.equirange.pricing.transfer.TransferValue;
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
import org.equirange.support.SettingPath;

/** The value of a transferred business or intangible, by the income method. */
public final class TransferDescriptor extends TransactionDescriptor {
    private static final ResultTable<TransferFinding.Case> VALUES = ResultTable.of(
            "transfer_values",
            "",
            TransferFinding.class,
            TransferFinding::cases,
            ResultTable.<TransferFinding.Case>testColumns()
                    .add("valuation", p -> p.part().id())
                    .add("rate_with", p -> p.part().inputs().rateWith())
                    .add("rate_without", p -> p.part().inputs().rateWithout())
                    .add("royalty", p -> p.part().inputs().royalty())
                    .add("growth", p -> p.part().inputs().growth())
                    .add("value_with", p -> p.part().result().with())
                    .add("value_without", p -> p.part().result().without())
                    .add("value", p -> p.part().result().value()));

    private static final FormField.Group SIDES = new FormField.Group(
            "A value for the seller and one for the buyer",
            "Germany draws the range between them.",
            FormField.Layout.FOLDED);

    public TransferDescriptor() {
        super(TransferValue.KEY, PriceMetric.TRANSFER_VALUE);
    }

    @Override
    public List<String> settings() {
        return TermSettings.keysAnd(Stream.concat(TransferSettings.OF_A_PARTY.stream(), TransferValue.SIDES.stream())
                .toArray(String[]::new));
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        return TransferSettings.read(test, context);
    }

    /** A forecast's file replaces the stored figures, and a given range replaces all that would draw one. */
    @Override
    public void removeConflicts(Map<String, Setting> test, Map<String, Setting> changes) {
        if (changes.containsKey("range")) {
            TransferSettings.OF_A_PARTY.forEach(test::remove);
            TransferValue.SIDES.forEach(test::remove);
        }
        if (changes.get("forecast") instanceof Setting.Keys asked
                && asked.keys().containsKey("file")) {
            test.remove("forecast");
        }
    }

    /** Nor does the rule draw a range from one value, or between a seller and a buyer. */
    @Override
    public boolean isRangeGiven(Method method) {
        return method instanceof TransferValue transfer && !transfer.isDrawn();
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(TRANSACTIONS, VALUES);
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        if (test.hasFinding()) {
            new TransferSection(report, test).write(section);
        }
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return workbook.group(TransferSheets.class, TransferSheets::new).add(test);
    }

    @Override
    public FiledTest file(ReportModel report, AuthorText author, ReportedTest test) {
        return new FiledTransfer(report, author, test);
    }

    @Override
    public List<FormField> fields(SettingPath test, List<Indicator> indicators) {
        Map<String, String> timings = new LinkedHashMap<>(Map.of("", "At the end of each year"));
        timings.put(IncomeMethod.Timing.MIDDLE.key(), "In the middle of each year");
        timings.put(IncomeMethod.Timing.START.key(), "At the start of each year");
        String file = "A table with the columns “year”, “profit with” and “profit without”.";
        String growth = "For ever after the last year. Blank if the profits end there.";
        List<FormField> fields = new ArrayList<>(termFields(
                test,
                "Buys, and pays the price",
                "Sells, and receives the price",
                "Price paid",
                "In whole units of the currency."));
        fields.replaceAll(field -> field.name().equals("price") ? field.asAmount() : field);
        Collections.addAll(
                fields,
                field(test, "currency", "Currency of the price", "Blank for the tested party's."),
                field(
                                test,
                                "forecast.file",
                                "Forecast",
                                file + " Choose none to value for the seller and the buyer instead.")
                        .as(FormField.Kind.FILE),
                field(
                                test,
                                "rates",
                                "Discount rate",
                                "Such as 12%. Several, as in 11%, 12%, 13%, give a range. For two rates, write with: 15%, without: 13%.")
                        .as(FormField.Kind.PAIRS),
                field(
                        test,
                        "royalty",
                        "Royalty that a licence would cost",
                        "Optional. It needs revenue in the forecast."),
                field(test, "growth", "Growth after the forecast", growth),
                field(test, "timing", "Profits arrive", "").withChoices(timings, ""),
                FormField.of(SIDES, test, "seller.forecast.file", "The seller's forecast", file)
                        .as(FormField.Kind.FILE),
                FormField.of(SIDES, test, "seller.rates", "The seller's discount rate", ""),
                FormField.of(SIDES, test, "seller.growth", "The seller's growth after it", growth),
                FormField.of(
                        SIDES,
                        test,
                        "seller.exit_tax.rate",
                        "The seller's tax on its gain",
                        "Such as 25%. The profits must then be after tax."),
                FormField.of(SIDES, test, "seller.exit_tax.book_value", "Book value of what is sold", "Blank for 0.")
                        .asAmount(),
                FormField.of(SIDES, test, "buyer.forecast.file", "The buyer's forecast", file)
                        .as(FormField.Kind.FILE),
                FormField.of(SIDES, test, "buyer.rates", "The buyer's discount rate", ""),
                FormField.of(SIDES, test, "buyer.growth", "The buyer's growth after it", growth),
                FormField.of(
                        SIDES, test, "buyer.amortisation.years", "Years over which the buyer deducts the price", ""),
                FormField.of(SIDES, test, "buyer.amortisation.tax_rate", "The buyer's tax rate", "Such as 25%."));
        return fields;
    }

    @Override
    public String label() {
        return "Value of a transferred business or intangible";
    }
}
