package org.equirange.method.amountb;

import static org.equirange.study.FormField.Group.TEST;

import java.util.List;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.study.FormField;
import org.equirange.study.TestForm;
import org.equirange.support.SettingPath;

/** The page's form for an Amount B test. */
interface AmountBForm extends TestForm {
    @Override
    default String label() {
        return "Amount B for a baseline distributor";
    }

    @Override
    default List<FormField> fields(SettingPath test, List<Indicator> indicators) {
        return List.of(
                FormField.of(TEST, test, "year", "Tested year", "Blank for its latest year."),
                FormField.of(
                                TEST,
                                test,
                                "industry_group",
                                "Industry grouping",
                                "1, 2 or 3, or shares of revenue such as 1: 70%, 2: 30%.")
                        .as(FormField.Kind.PAIRS),
                FormField.of(
                        TEST,
                        test,
                        "expense_ceiling",
                        "Upper limit of operating expenses",
                        "The country sets it, from 20% to 30% of revenue. Blank for 30%."),
                FormField.of(TEST, test, "alternative_cap", "Cap on the return on expenses", "")
                        .among("false", "The default cap", "true", "The cap of a qualifying country"),
                FormField.of(
                        TEST,
                        test,
                        "sovereign_rating",
                        "Rating of a qualifying country",
                        "Such as BB+. Blank for no addition."));
    }
}
