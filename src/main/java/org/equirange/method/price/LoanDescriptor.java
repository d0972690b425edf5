package org.equirange.method.price;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.finance.loan.DayCount;
import org.equirange.finance.loan.Rating;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.price.DebtCapacity;
import org.equirange.pricing.price.Loan;
import org.equirange.pricing.price.PriceFinding;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.range.Range;
import org.equirange.store.results.ResultTable;
import org.equirange.study.FormField;
import org.equirange.study.Section;
import org.equirange.study.Value;
import org.equirange.support.SettingPath;

/** The interest on a loan against loans or bonds of a like rating, term, currency and date. */
public final class LoanDescriptor extends PriceDescriptor {
    /** A borrower's ratio, with whose it is. */
    private record Ratio(DebtCapacity of, DebtCapacity.Comparison compared) {}

    private static final ResultTable<Ratio> RATIOS = ResultTable.of(
            "borrower_ratios",
            "",
            PriceFinding.class,
            found -> found.capacity().stream()
                    .flatMap(capacity -> capacity.ratios().stream().map(one -> new Ratio(capacity, one)))
                    .toList(),
            ResultTable.<Ratio>testColumns()
                    .add("borrower", p -> p.part().of().borrower())
                    .add("ratio", p -> p.part().compared().ratio())
                    .add("own_value", p -> p.part().compared().own())
                    .add("industry", p -> p.part().of().industry())
                    .add("n", p -> p.part().compared().quartiles().map(Range::n))
                    .add("lower", p -> p.part().compared().quartiles().map(Range::lower))
                    .add("median", p -> p.part().compared().quartiles().map(Range::median))
                    .add("upper", p -> p.part().compared().quartiles().map(Range::upper)));

    public LoanDescriptor() {
        super("loan", PriceMetric.INTEREST_RATE);
    }

    @Override
    public List<String> settings() {
        return TermSettings.keysAnd("principal", "start", "maturity", "day_count", "rating", "comparables");
    }

    @Override
    Optional<Loan> loan(Section test, boolean rangeGiven) {
        double principal =
                test.require("principal", "Give the amount that is lent.").notNegative();
        LocalDate start = TermSettings.date(test.require("start", "Give the day on which the loan was paid out."));
        Value due = test.require("maturity", "Give the day on which the loan is repaid.");
        LocalDate maturity = TermSettings.date(due);
        if (!start.isBefore(maturity)) {
            throw due.refuse("it must be after the start, " + start + ".");
        }
        DayCount dayCount = test.choice("day_count", DayCount.ACT_365);
        if (rangeGiven && test.find("rating").isEmpty()) {
            return Optional.of(new Loan(principal, start, maturity, dayCount, Optional.empty(), Optional.empty()));
        }
        Value rating = test.require(
                "rating", "Give the borrower's, or {group: BBB+, notches: 2}. Equirange does not estimate one.");
        Optional<Rating> group = Optional.empty();
        Rating own;
        if (rating.isSection()) {
            Section keys = rating.section();
            keys.checkKeys(List.of("own", "group", "notches"));
            if (keys.find("own").isPresent()
                    && (keys.find("group").isPresent() || keys.find("notches").isPresent())) {
                throw keys.refuse("give the borrower's own rating, or the group's with notches, but not both.");
            }
            group = keys.find("own").isPresent()
                    ? group
                    : Optional.of(rating(keys.require("group", "Give the group's rating, or the borrower's own.")));
            own = group.map(known -> keys.require(
                                    "notches", "Say how many notches lower the borrower is, which may be 0.")
                            .parse(text -> known.below(notches(text))))
                    .orElseGet(() -> rating(keys.require("own", "")));
        } else {
            own = rating(rating);
        }
        return Optional.of(new Loan(principal, start, maturity, dayCount, Optional.of(own), group));
    }

    private static int notches(String text) {
        if (!text.matches("\\d{1,2}")) {
            throw new IllegalArgumentException("write how many notches below the group's rating, such as 2.");
        }
        return Integer.parseInt(text);
    }

    private static Rating rating(Value value) {
        return Rating.parse(value.text())
                .orElseThrow(() -> value.refuse("\"" + value.text() + "\" is not a rating.")
                        .withRemedy("Write it as S&P, Fitch or Moody's do, such as BBB+ or Baa1."));
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(TRANSACTIONS, RATIOS);
    }

    @Override
    public List<FormField> fields(SettingPath test, List<Indicator> indicators) {
        Map<String, String> dayCounts = new LinkedHashMap<>();
        Stream.of(DayCount.values())
                .forEach(count -> dayCounts.put(count.key(), count.key().replace("act", "Actual")));
        List<FormField> fields = new ArrayList<>(termFields(
                test,
                "Borrows, and pays interest",
                "Lends, and receives interest",
                "Interest rate charged",
                "Per year, such as 6.5%."));
        Collections.addAll(
                fields,
                field(test, "principal", "Principal", "In whole units of the currency.")
                        .asAmount(),
                field(test, "currency", "Currency of the loan", "Blank for the tested party's."),
                field(test, "start", "Paid out on", "Such as 2024-07-01."),
                field(test, "maturity", "Repaid on", "Such as 2029-07-01."),
                field(test, "day_count", "Day count", "As the agreement says.")
                        .withChoices(dayCounts, DayCount.ACT_365.key()),
                field(test, "rating.own", "The borrower's rating", "Such as BBB- or Baa3. Or give the next two."),
                field(test, "rating.group", "The group's rating", ""),
                field(test, "rating.notches", "Notches below the group", "0 if the borrower is as good as its group."));
        fields.addAll(tableFields(test, "Independent loans or bonds, one on each row.", "ISIN", "Yield to maturity"));
        Collections.addAll(
                fields,
                tableField(test, "rating", "Column of the ratings", ""),
                tableField(test, "maturity", "Column of the maturity dates", "Or name the next."),
                tableField(test, "term", "Column of the terms", "In years, unless the heading says months."),
                tableField(test, "currency", "Column of the currencies", "Blank if the table has none."),
                tableField(test, "as_of", "Day of the quotes", "Or name the next."),
                tableField(test, "date", "Column of each row's date", ""),
                tableField(test, "within.notches", "Notches from the borrower's rating, at most", "Blank for 1."),
                tableField(test, "within.years", "Years from the loan's term, at most", "Blank for 1."),
                tableField(test, "within.share", "Or this share of the term, if that is more", "Blank for 20%."),
                tableField(test, "within.days", "Days from the loan's start, at most", "Blank for 90."));
        return fields;
    }

    @Override
    public String label() {
        return "Interest on a loan";
    }
}
