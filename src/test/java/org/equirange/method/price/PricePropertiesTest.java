package org.equirange.method.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.equirange.Invented;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Subject;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.PriceBase;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceRange;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.read.InMemoryRun;
import org.equirange.study.Rules;
import org.springframework.util.FileSystemUtils;

class PricePropertiesTest {
    private static final List<Rule> RULES = List.copyOf(Rules.builtIn().values());
    private static final Firm FIRM =
            new Firm("SUB", Map.of(), List.of(FirmYear.of(2024).build()));
    private static final Subject SUBJECT = new Subject(FIRM, 2024, Firms.of(List.of(FIRM)), Invented.valuer());

    private static Assessment assess(Rule rule, PriceSide side, double price, double[] sorted, double base) {
        PriceTerms terms = new PriceTerms(
                PriceMetric.PRICE,
                "",
                "",
                "",
                OptionalDouble.of(price),
                Optional.of(side),
                rule,
                false,
                Optional.empty(),
                OptionalDouble.empty(),
                Optional.empty(),
                false);
        return Assessment.of(
                terms, SUBJECT, PriceRange.drawn(terms, sorted).orElseThrow(), PriceBase.of(base, ""), List.of());
    }

    @Property(seed = "28", tries = 300)
    void theAdjustedPriceLiesAtTheTarget(@ForAll long seed) {
        Random random = new Random(seed);
        Rule rule = RULES.get(random.nextInt(RULES.size()));
        double[] sorted = random.doubles(rule.fewest() + random.nextInt(12), 80, 120)
                .sorted()
                .toArray();
        PriceSide side = random.nextBoolean() ? PriceSide.PAYS : PriceSide.RECEIVES;
        double price = random.nextDouble(60, 140);
        double base = random.nextDouble(1, 1e6);
        Assessment found = assess(rule, side, price, sorted, base);
        double adjusted =
                price + (side == PriceSide.PAYS ? -1 : 1) * found.adjustment().orElseThrow() / base;
        assertThat(adjusted).isCloseTo(found.target().orElse(price), within(1e-9));
        assertThat(found.target().isPresent())
                .isEqualTo(found.verdict().orElseThrow().isOutside());
        assertThat(assess(rule, side, adjusted, sorted, base).verdict()).contains(Verdict.WITHIN);
    }

    /** A trigger at the median takes sides, so its rule is left out. */
    @Property(seed = "28", tries = 300)
    void payerAndReceiverGetOppositeAdjustments(@ForAll long seed) {
        Random random = new Random(seed);
        List<Rule> even =
                RULES.stream().filter(rule -> !rule.practice().medianTrigger()).toList();
        Rule rule = even.get(random.nextInt(even.size()));
        double[] sorted = random.doubles(rule.fewest() + random.nextInt(12), 80, 120)
                .sorted()
                .toArray();
        double price = random.nextDouble(60, 140);
        Assessment payer = assess(rule, PriceSide.PAYS, price, sorted, 500);
        Assessment receiver = assess(rule, PriceSide.RECEIVES, price, sorted, 500);
        assertThat(payer.verdict()).isEqualTo(receiver.verdict());
        assertThat(payer.adjustment().orElseThrow() + receiver.adjustment().orElseThrow())
                .isZero();
    }

    /** Identifiers repeat, and so do whole rows. */
    @Property(seed = "28", tries = 15)
    void theOrderOfRowsNeverMatters(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            rows.add("L" + random.nextInt(20) + "," + random.nextInt(3) + ","
                    + (random.nextInt(8) == 0 ? "" : (1 + random.nextInt(3)) + ".5%"));
        }
        Path folder = Files.createTempDirectory("rows");
        try {
            Supplier<List<List<?>>> result = () -> {
                Collections.shuffle(rows, random);
                InMemoryRun run = new Transactions(folder)
                        .with("t.csv", "Id,Term,Rate\n" + String.join("\n", rows))
                        .run(
                                "method: royalty, side: pays, price: 9%, rule: canada, comparables: {file: t.csv, id: Id, price: Rate, where: {Term: {min: 1}}, decisions: {L3: {decision: reject, reason: related}}}");
                return List.of(
                        run.table("comparables").rows(),
                        run.table("funnel").rows(),
                        run.table("tests").column("conclusion"),
                        run.table("tests").column("adjustment"));
            };
            assertThat(result.get()).isEqualTo(result.get());
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }
}
