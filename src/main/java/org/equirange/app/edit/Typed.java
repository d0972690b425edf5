package org.equirange.app.edit;

import java.util.Map;
import java.util.Set;
import org.equirange.study.FormField;

/**
 * The text of each field of a form, by its name.
 *
 * @param changed the names of those that the user has changed; no other is written
 */
public record Typed(Map<String, String> texts, Set<String> changed) {
    public String of(FormField field) {
        return texts.getOrDefault(field.name(), "");
    }

    public boolean isChanged(FormField field) {
        return changed.contains(field.name());
    }
}
