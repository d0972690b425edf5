package org.equirange.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.equirange.pricing.Method;

/** The test methods, each registered by one line in {@code META-INF/services}. */
public final class TestMethods {
    /** The method of a test that names none. */
    public static final String DEFAULT = "range";

    private static final Map<String, TestMethodSettings> BY_KEY = new LinkedHashMap<>();

    static {
        ServiceLoader.load(TestMethodSettings.class, TestMethods.class.getClassLoader())
                .forEach(method -> BY_KEY.put(method.key(), method));
    }

    private TestMethods() {}

    static Map<String, TestMethodSettings> byKey() {
        return new TreeMap<>(BY_KEY);
    }

    /** The descriptors that play a later layer's part, in the order of their registration. */
    public static <T> List<T> all(Class<T> part) {
        return BY_KEY.values().stream().filter(part::isInstance).map(part::cast).toList();
    }

    /** A method's descriptor, if it plays that part. */
    public static <T> Optional<T> of(Method method, Class<T> part) {
        return BY_KEY.values().stream()
                .filter(descriptor -> descriptor.describes(method))
                .findFirst()
                .filter(part::isInstance)
                .map(part::cast);
    }
}
