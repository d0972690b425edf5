package org.equirange.study;

import java.util.List;
import java.util.Optional;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** The part of a method's descriptor that lets the page set up a test of it. */
public interface TestForm extends TestMethodSettings {
    /** The form of the method with this key; "" for that of a test which names none. */
    static Optional<TestForm> find(String method) {
        String key = method.isEmpty() ? TestMethods.DEFAULT : method;
        return TestMethods.all(TestForm.class).stream()
                .filter(form -> form.key().equalsIgnoreCase(key))
                .findAny();
    }

    static TestForm of(String method) {
        return find(method)
                .orElseThrow(() -> Refusal.usage(
                        "The page has no form for the method " + method + ". Write its test in the study file."));
    }

    /** The fields that take the place of a search where the study gives the range. */
    static List<FormField> givenRange(SettingPath test) {
        FormField.Group given = FormField.Group.GIVEN_RANGE;
        return List.of(
                FormField.of(given, test, "range.lower", "Lower end", "Write a rate with its percent sign."),
                FormField.of(given, test, "range.upper", "Upper end", ""),
                FormField.of(given, test, "range.median", "Median", "Blank for the middle."));
    }

    /** The method's name in a list to choose from. */
    default String label() {
        return key().replace('-', ' ');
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

    /** Whether its search may be one of the study's {@code searches}, which several tests share. */
    default boolean sharesSearches() {
        return false;
    }
}
