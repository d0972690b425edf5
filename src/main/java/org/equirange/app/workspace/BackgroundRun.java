package org.equirange.app.workspace;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.equirange.app.Explanations;
import org.equirange.app.RunStore;
import org.equirange.app.RunStudy;
import org.equirange.report.OutputFolder;
import org.equirange.study.Study;
import org.equirange.support.Progress;
import org.jspecify.annotations.Nullable;

/** A run on a thread of its own, which others ask for its progress. */
public final class BackgroundRun implements Progress {
    /**
     * How far the run has got.
     *
     * @param stages those begun so far, the current one last
     * @param percent of the current stage, if its size is known
     * @param failure why the run stopped; "" if it did not
     */
    public record Status(
            List<String> stages,
            OptionalInt percent,
            List<String> notes,
            boolean ended,
            String failure,
            boolean alarmed) {}

    private final List<String> stages = new ArrayList<>(List.of("Starting"));
    private final List<String> notes = new ArrayList<>();
    private final CompletableFuture<@Nullable Void> end = new CompletableFuture<>();
    private long total;
    private long done;
    private boolean ended;
    private boolean alarmed;
    private String failure = "";

    private BackgroundRun() {}

    /** Refuses a faulty study at once. */
    static BackgroundRun of(Workspace workspace, String studyFile) {
        Study study = workspace.study(workspace.studyFile(studyFile));
        Path folder = workspace.inside(OutputFolder.defaultFor(workspace.resolve("output"), study.resolved()));
        BackgroundRun run = new BackgroundRun();
        new Thread(() -> run.run(workspace, study, folder), "run").start();
        return run;
    }

    private void run(Workspace workspace, Study study, Path folder) {
        String outcome = "";
        boolean anyAlarm = false;
        try {
            RunStudy done = workspace.withDatabase(
                    Duration.ofMinutes(1),
                    connector -> RunStudy.of(study, new RunStore(connector), folder, 0, Duration.ZERO, false, this));
            anyAlarm = !done.run().alarms().isEmpty();
        } catch (RuntimeException | Error e) {
            outcome = Explanations.of(e).getMessage();
        }
        synchronized (this) {
            failure = outcome;
            alarmed = anyAlarm;
            ended = true;
        }
        end.complete(null);
    }

    /** Waits for the run's end. */
    Status await() {
        end.join();
        return status();
    }

    public synchronized Status status() {
        OptionalInt percent = total > 0 ? OptionalInt.of((int) Math.min(100, 100 * done / total)) : OptionalInt.empty();
        return new Status(List.copyOf(stages), percent, List.copyOf(notes), ended, failure, alarmed);
    }

    @Override
    public synchronized void start(String stage, long total) {
        stages.add(stage);
        this.total = total;
        done = 0;
    }

    @Override
    public synchronized void advance(long amount) {
        done += amount;
    }

    @Override
    public synchronized void note(String message) {
        notes.add(message);
    }
}
