package org.equirange.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.equirange.pricing.Method;

/** What the study file knows of a test method. A method's one descriptor class implements this and the later layers' parts. */
public interface TestMethodSettings {
    /** The value of {@code method}, which is also the {@link Method#key} of what {@link #read} returns. */
    String key();

    /** The keys that a test may have beside {@code tested}, {@code group}, {@code year} and {@code method}. */
    List<String> settings();

    /** The methods that one entry of the study file asks for. */
    List<Method> read(Section test, TestContext context);

    /**
     * Whether a refused setting or file fails this test alone, and not the study. The descriptor then also gets
     * {@link UnreadTest}s to report on.
     */
    default boolean failsAlone() {
        return false;
    }

    /** Whether this descriptor reports on a method. One method's settings may ask for a test by another. */
    default boolean describes(Method method) {
        return method.key().equals(key());
    }

    /** Checks and records the study's own settings that several of its tests may refer to, such as {@code searches}. */
    default void readShared(Section study, Consumer<Path> filesRead) {}

    /** Takes out of a study's test the settings that would conflict with those that {@code compare} is asked to change. */
    default void removeConflicts(Map<String, Setting> test, Map<String, Setting> changes) {}
}
