package org.equirange.study;

import java.util.List;
import org.equirange.pricing.Method;

/** What the study file knows of a test method. A method's one descriptor class implements this and the later layers' parts. */
public interface TestMethodSettings {
    /** The value of {@code method}, which is also the {@link Method#key} of what {@link #read} returns. */
    String key();

    /** The keys that a test may have beside {@code tested}, {@code group}, {@code year} and {@code method}. */
    List<String> settings();

    /** The methods that one entry of the study file asks for. */
    List<Method> read(Section test, TestContext context);
}
