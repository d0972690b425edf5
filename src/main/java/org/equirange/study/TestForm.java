package org.equirange.study;

import java.util.List;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** The part of a method's descriptor that lets the page set up a test of it. */
public interface TestForm extends TestMethodSettings {
    /** The form of the method with this key; "" for that of a test which names none. */
    static TestForm of(String method) {
        String key = method.isEmpty() ? TestMethods.DEFAULT : method;
        return TestMethods.all(TestForm.class).stream()
                .filter(form -> form.key().equals(key))
                .findAny()
                .orElseThrow(() -> Refusal.usage(
                        "The page has no form for the method " + key + ". Write its test in the study file."));
    }

    /**
     * The fields that follow the tested party, in the order in which they are shown.
     *
     * @param test where the test is in the study file
     * @param indicators those that the panel's figures give
     */
    List<FormField> fields(SettingPath test, List<Indicator> indicators);

    /** A new test's settings as YAML, where some are fixed or their order matters. A blank field takes its key out. */
    default String template() {
        return "";
    }

    /** Whether a test searches for comparables, and so gets a decisions file. */
    default boolean searches() {
        return false;
    }
}
