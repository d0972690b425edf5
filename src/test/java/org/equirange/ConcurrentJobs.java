package org.equirange;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.junit.jupiter.api.extension.Extension;
import org.springframework.batch.core.scope.context.JobSynchronizationManager;
import org.springframework.batch.core.scope.context.StepSynchronizationManager;
import org.springframework.util.ReflectionUtils;

/**
 * Lets tests run jobs at the same time in one JVM. Spring Batch keeps the context of each running job and step in a static
 * map, by its number. A process of Equirange has one database, but each test has its own, and their numbers repeat. So
 * the maps are replaced by ones that tell executions apart by identity.
 */
public final class ConcurrentJobs implements Extension {
    static {
        for (Class<?> owner : List.of(JobSynchronizationManager.class, StepSynchronizationManager.class)) {
            Object manager = ReflectionUtils.getField(field(owner, "manager"), null);
            for (String map : List.of("contexts", "counts")) {
                ReflectionUtils.setField(
                        field(manager.getClass(), map), manager, Collections.synchronizedMap(new IdentityHashMap<>()));
            }
        }
    }

    private static Field field(Class<?> owner, String name) {
        Field field = requireNonNull(ReflectionUtils.findField(owner, name), name);
        field.setAccessible(true);
        return field;
    }
}
