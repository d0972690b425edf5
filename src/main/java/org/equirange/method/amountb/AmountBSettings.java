package org.equirange.method.amountb;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.equirange.panel.Figures;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.amountb.PricingTables;
import org.equirange.study.Section;
import org.equirange.study.Value;

/** Reads the settings of an Amount B test, and the tables that ship as {@code amount-b.yaml}. */
final class AmountBSettings {
    static final List<String> KEYS =
            List.of("industry_group", "expense_ceiling", "alternative_cap", "sovereign_rating");

    private static final List<String> GROUPS = List.of("1", "2", "3");

    private AmountBSettings() {}

    static AmountB read(Section test) {
        PricingTables tables = Value.ofResource(AmountBSettings.class, "amount-b", "amount-b.yaml")
                .section()
                .readAll(AmountBSettings::tables);
        String rating = test.find("sovereign_rating")
                .map(value -> rating(value, tables))
                .orElse("");
        Value groups = test.require(
                "industry_group",
                "Give 1, 2 or 3, or shares of revenue such as {1: 70%, 2: 30%}; docs/amount-b.md describes the groups.");
        return new AmountB(
                shares(groups),
                test.get("expense_ceiling", "30%").rate(0.2, 0.3),
                test.get("alternative_cap", "false").flag(),
                rating,
                tables);
    }

    private static String rating(Value value, PricingTables tables) {
        String key = value.text().toUpperCase(Locale.ROOT).replaceAll("[−–]", "-");
        if (!tables.ratings().containsKey(key)) {
            throw value.refuse(
                    "\"" + value.text()
                            + "\" is not a rating. Write one from AAA to CCC- on the scale of S&P and Fitch, or lower, or unrated.");
        }
        return key;
    }

    private static List<Double> shares(Value groups) {
        if (!groups.isSection()) {
            String group = String.valueOf(groups.whole(1, GROUPS.size()));
            return GROUPS.stream().map(key -> key.equals(group) ? 1.0 : 0.0).toList();
        }
        groups.section().checkKeys(GROUPS);
        Map<String, Double> shares = groups.section().each(share -> share.number(0, 1));
        double sum = shares.values().stream().mapToDouble(share -> share).sum();
        if (Math.abs(sum - 1) > 0.001 + PricingTables.NOISE) {
            throw groups.refuse("the shares add up to " + Figures.percent(sum) + ". They must add up to 100%.");
        }
        return GROUPS.stream().map(key -> shares.getOrDefault(key, 0.0) / sum).toList();
    }

    private static PricingTables.FactorClass factorClass(String name, Section row) {
        return new PricingTables.FactorClass(
                name,
                row.amount("assets_from"),
                row.amount("expenses_from"),
                row.require("returns", "").items().stream()
                        .map(Value::notNegative)
                        .toList(),
                rate(row, "cap"),
                rate(row, "alternative_cap"));
    }

    private static PricingTables tables(Section all) {
        List<PricingTables.FactorClass> classes = all.read(
                "classes",
                section -> section.written().stream()
                        .map(name -> section.read(name, row -> factorClass(name, row)))
                        .toList());
        return new PricingTables(
                classes,
                rate(all, "band"),
                rate(all, "collar"),
                rate(all, "expense_floor"),
                all.require("payable_days", "").whole(1, 365),
                all.read("ratings", ratings -> ratings.each(Value::notNegative)),
                rate(all, "asset_limit"),
                rate(all, "minor_share"),
                all.require("source", "").text(),
                all.require("checked", "").text());
    }

    private static double rate(Section section, String key) {
        return section.require(key, "Give a rate.").rate(0, 1);
    }
}
