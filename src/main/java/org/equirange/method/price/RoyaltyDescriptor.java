package org.equirange.method.price;

import java.util.ArrayList;
import java.util.List;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.study.FormField;
import org.equirange.support.SettingPath;

/** A royalty rate against independent licence agreements. */
public final class RoyaltyDescriptor extends PriceDescriptor {
    public RoyaltyDescriptor() {
        super("royalty", PriceMetric.ROYALTY_RATE);
    }

    @Override
    public List<FormField> fields(SettingPath test, List<Indicator> indicators) {
        List<FormField> fields = new ArrayList<>(termFields(
                test,
                "Is the licensee, and pays",
                "Is the licensor, and receives",
                "Royalty rate charged",
                "Such as 3%."));
        fields.add(field(test, "base", "Sales under the licence", "Blank for the licensee's whole revenue in the year.")
                .asAmount());
        fields.addAll(
                tableFields(test, "Independent licence agreements, one on each row.", "Agreement", "Royalty rate"));
        return fields;
    }

    @Override
    public String label() {
        return "Royalty rate";
    }
}
