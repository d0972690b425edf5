package org.equirange.study;

import java.util.Map;
import org.equirange.support.SettingPath;

/**
 * A field of a form, whose text becomes one setting. The study's own parser checks it.
 *
 * @param name its name in a request
 * @param choices the label of each value, in order; none where any text may be typed
 * @param initial its value in a new form
 * @param isAmount whether it takes whole units of money, in which people type thousands separators
 */
public record FormField(
        Group group,
        String name,
        SettingPath setting,
        String label,
        String hint,
        Map<String, String> choices,
        String initial,
        boolean isAmount) {
    /** The parts of a form. */
    public enum Group {
        TEST,
        SCREENS,
        DOCUMENT
    }

    /** A field for text. Its name is its setting's path within the section. */
    public static FormField of(Group group, SettingPath section, String name, String label, String hint) {
        return new FormField(
                group, name, section.resolve(SettingPath.of(name.split("\\.", -1))), label, hint, Map.of(), "", false);
    }

    public FormField named(String other) {
        return new FormField(group, other, setting, label, hint, choices, initial, isAmount);
    }

    public FormField withChoices(Map<String, String> labels, String first) {
        return new FormField(group, name, setting, label, hint, labels, first, isAmount);
    }

    public FormField asAmount() {
        return new FormField(group, name, setting, label, hint, choices, initial, true);
    }

    /** Whether a refusal of this setting belongs here: it lies in the field's own, or is a section that the field's name begins with. */
    public boolean covers(SettingPath refused) {
        return refused.startsWith(setting)
                || (setting.startsWith(refused)
                        && name.startsWith(refused.last().name()));
    }

    /** Sets what was typed, or takes the setting out if that is nothing. In an amount, 500.000 is not 500. */
    public void write(String typed, StudyEditor study) {
        boolean grouped = isAmount && typed.matches("[1-9]\\d{0,2}([,.' ])\\d{3}(\\1\\d{3})*");
        if (typed.isEmpty()) {
            study.clear(setting);
        } else {
            study.set(setting, grouped ? typed.replaceAll("\\D", "") : typed);
        }
    }
}
