package org.equirange.read.options;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.equirange.panel.Field;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/**
 * What the user says of one file of an entity's accounts.
 *
 * @param setting the entry's place in the study, which refusals name
 * @param unused lines that give no field by themselves
 * @param year that of a trial balance, or of a statement that names none
 */
public record AccountsOptions(
        SettingPath setting,
        Map<Field, List<LineName>> lines,
        List<LineName> unused,
        boolean confirmed,
        OptionalInt year) {
    public Refusal refuse(Field field, String complaint) {
        return Refusal.usage(Refusal.Code.INVALID_SETTING, complaint)
                .about(setting.key("lines").key(field.key()));
    }
}
