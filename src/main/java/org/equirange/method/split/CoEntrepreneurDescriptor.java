package org.equirange.method.split;

import java.util.List;
import org.equirange.panel.Field;
import org.equirange.pricing.Method;
import org.equirange.pricing.reward.CoEntrepreneurs;
import org.equirange.report.model.ReportedTest;
import org.equirange.study.Section;
import org.equirange.study.TestContext;

/** A profit split among parties that all bear risk. */
public final class CoEntrepreneurDescriptor extends SplitDescriptor {
    @Override
    public String key() {
        return CoEntrepreneurs.KEY;
    }

    @Override
    public List<String> settings() {
        return List.of("with", "profit", "keys");
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        return List.of(new CoEntrepreneurs(partners(test), test.field("profit", Field.NET_INCOME), keys(test)));
    }

    @Override
    public String title(Method method) {
        return "Split among co-entrepreneurs";
    }

    @Override
    Field profit(ReportedTest test) {
        return test.method(CoEntrepreneurs.class).profit();
    }
}
