package org.equirange.method.split;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.pricing.Method;
import org.equirange.pricing.reward.ResidualSplit;
import org.equirange.report.model.ReportedTest;
import org.equirange.study.Section;
import org.equirange.study.TestContext;
import org.equirange.study.Value;

/** The residual profit split of 26 CFR 1.482-6(c)(3). */
public final class ResidualSplitDescriptor extends SplitDescriptor implements ResidualSplitForm {
    @Override
    public String key() {
        return ResidualSplit.KEY;
    }

    @Override
    public List<String> settings() {
        return List.of("with", "profit", "routine_return", "routine_base", "keys", "key_field");
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        List<String> partners = partners(test);
        List<String> parties = Stream.concat(
                        test.find("tested").orElseThrow().items().stream().map(Value::firmId), partners.stream())
                .toList();
        Value routine = test.require(
                "routine_return", "Give a rate for all parties, such as 10%, or one for each, such as {SUB: 10%}.");
        Map<String, Double> returns = new HashMap<>();
        if (routine.isSection()) {
            Stream<String> spellings =
                    routine.section().written().stream().filter(id -> parties.contains(Value.firmIdOf(id)));
            routine.section()
                    .checkKeys(Stream.concat(parties.stream(), spellings)
                            .distinct()
                            .toList());
            returns.putAll(routine.section().byFirm(value -> value.rate(0, 10)));
        } else {
            parties.forEach(party -> returns.put(party, routine.rate(0, 10)));
        }
        return List.of(new ResidualSplit(
                partners,
                test.field("profit", Field.OPERATING_PROFIT),
                returns,
                test.field("routine_base", Field.TOTAL_ASSETS),
                keys(test),
                test.field("key_field", Field.RESEARCH)));
    }

    @Override
    public String title(Method method) {
        return "Residual profit split";
    }

    @Override
    Field profit(ReportedTest test) {
        return test.method(ResidualSplit.class).profit();
    }
}
