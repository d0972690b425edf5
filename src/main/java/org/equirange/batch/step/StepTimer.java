package org.equirange.batch.step;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.step.StepExecution;

/** Adds up the seconds of the steps that this process has finished. */
public final class StepTimer implements StepExecutionListener {
    private final Map<String, Long> millis = new LinkedHashMap<>();
    private long start;

    @Override
    public void beforeStep(StepExecution step) {
        start = System.nanoTime();
    }

    @Override
    public ExitStatus afterStep(StepExecution step) {
        stop(StepName.of(step.getStepName()));
        return step.getExitStatus();
    }

    /** Ends the timing of the step that is running, and returns the seconds of all so far. */
    Map<String, Double> stop(StepName running) {
        millis.merge(running.secondsKey(), TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start), Long::sum);
        start = System.nanoTime();
        Map<String, Double> seconds = new LinkedHashMap<>();
        millis.forEach((key, taken) -> seconds.put(key, taken / 1000.0));
        return seconds;
    }
}
