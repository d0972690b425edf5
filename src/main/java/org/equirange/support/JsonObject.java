package org.equirange.support;

import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** The members of a JSON object, in the order in which they are added. {@link Json#object} starts one. */
public final class JsonObject extends LinkedHashMap<String, @Nullable Object> {
    public JsonObject with(String key, @Nullable Object value) {
        put(key, value);
        return this;
    }
}
