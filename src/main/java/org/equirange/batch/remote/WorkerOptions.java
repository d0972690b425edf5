package org.equirange.batch.remote;

import java.time.Duration;

/**
 * How a run uses workers.
 *
 * @param count how many are expected, which decides the number of partitions; 0 to work alone
 * @param patience how long the run goes on waiting while none is alive
 */
public record WorkerOptions(int count, Duration patience) {
    public static final int MAX_WORKERS = 250;
}
