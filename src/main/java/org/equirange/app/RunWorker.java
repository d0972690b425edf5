package org.equirange.app;

import java.time.Duration;
import org.equirange.batch.remote.Worker;
import org.equirange.support.Progress;

/** Does the partitions of the runs that share their work. */
public final class RunWorker {
    private RunWorker() {}

    /** Returns once it has had no work for this long. */
    public static void untilIdle(RunStore store, Duration idle, Progress progress) {
        store.connector().forWorking(idle).ifPresent(database -> {
            try (database) {
                new Worker(database, progress).serve(idle);
            }
        });
    }
}
