package org.equirange.method.split;

import static org.equirange.study.FormField.Group.TEST;

import java.util.List;
import java.util.Map;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FormField;
import org.equirange.study.TestForm;
import org.equirange.support.SettingPath;

/** The page's form for a residual profit split. */
interface ResidualSplitForm extends TestForm {
    @Override
    default String label() {
        return "Residual profit split";
    }

    @Override
    default List<FormField> fields(SettingPath test, List<Indicator> indicators) {
        Map<String, String> amounts = Vocabulary.labels(Field::isAmount);
        return List.of(
                FormField.of(TEST, test, "year", "Tested year", "Blank for its latest year."),
                FormField.of(TEST, test, "with", "The other parties", "Pick them, or type their identifiers.")
                        .picking(Attribute.NAME),
                FormField.of(TEST, test, "profit", "Profit to be split", "")
                        .withChoices(amounts, Field.OPERATING_PROFIT.key()),
                FormField.of(
                                TEST,
                                test,
                                "routine_return",
                                "Routine return",
                                "Such as 10%, or one for each party, as in A: 10%, B: 8%.")
                        .as(FormField.Kind.PAIRS),
                FormField.of(TEST, test, "routine_base", "The routine return is earned on", "")
                        .withChoices(amounts, Field.TOTAL_ASSETS.key()),
                FormField.of(TEST, test, "key_field", "The residual is split by", "")
                        .withChoices(amounts, Field.RESEARCH.key()),
                FormField.of(TEST, test, "keys", "Or by these shares", "Such as A: 60%, B: 40%.")
                        .as(FormField.Kind.PAIRS));
    }
}
