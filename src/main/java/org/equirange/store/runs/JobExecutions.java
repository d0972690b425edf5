package org.equirange.store.runs;

import java.util.stream.Stream;
import org.equirange.store.connection.Database;

/** The executions of runs in Spring Batch's job repository. A backup carries none of them. */
public record JobExecutions(Database database) {
    /** The two job parameters that identify a job instance. */
    public static final String RUN_KEY = "run_key";

    public static final String WORKERS = "workers";

    /** Whether a run has checkpoints for this number of workers. */
    public boolean exist(String runKey, int workers) {
        return database.number("""
                SELECT COUNT(*) FROM batch_job_execution_params k
                JOIN batch_job_execution_params w ON w.job_execution_id = k.job_execution_id
                WHERE k.parameter_name = ? AND k.parameter_value = ? AND w.parameter_name = ? AND w.parameter_value = ?
                """, RUN_KEY, runKey, WORKERS, String.valueOf(workers)) > 0;
    }

    /**
     * Marks every execution that did not come to an end as failed, so that it can be restarted. The caller holds the
     * database's lock, so none is still running. Spring Batch's own recovery leaves out the status UNKNOWN, which it sets
     * when it cannot save a checkpoint. Here that is safe to restart, because every write can be repeated.
     */
    public void failInterrupted() {
        database.transact(() -> Stream.of("batch_step_execution", "batch_job_execution")
                .forEach(table -> database.update("UPDATE " + table
                        + " SET status = 'FAILED', exit_code = 'FAILED', end_time = COALESCE(end_time, last_updated, create_time)"
                        + " WHERE status NOT IN ('COMPLETED', 'FAILED')")));
    }

    /** Deletes a run's executions. In format 3 the parameter's value had the number of workers after the key. */
    public void forget(String runKey) {
        database.update("""
                DELETE FROM batch_job_instance WHERE job_instance_id IN (
                  SELECT e.job_instance_id FROM batch_job_execution e
                  JOIN batch_job_execution_params p ON p.job_execution_id = e.job_execution_id WHERE p.parameter_value LIKE ?)
                """, runKey + "%");
    }
}
