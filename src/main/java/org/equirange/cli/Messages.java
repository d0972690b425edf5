package org.equirange.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.equirange.document.TextRenderer;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Progress;
import org.equirange.support.Secrets;
import org.jspecify.annotations.Nullable;

/** Standard error: progress, warnings, errors and the frameworks' logs, as text or as one JSON object a line. */
final class Messages implements Progress {
    private static final int BAR_WIDTH = 78;
    /** Without a bar, a stage with this much work gets a line for each quarter of it. */
    private static final int LONG_STAGE = 20_000;

    private final PrintWriter err;
    private final boolean json;
    private final boolean quiet;
    private final boolean verbose;
    private final boolean drawsBar;
    private volatile @Nullable ProgressBar bar;
    private String stage = "";
    private long total;
    private long done;

    Messages(ProcessEnvironment process, boolean json, boolean quiet, boolean verbose) {
        err = new PrintWriter(process.err());
        this.json = json;
        this.quiet = quiet;
        this.verbose = verbose;
        drawsBar = process.terminal() && !json && !quiet && !verbose;
    }

    /** Silences the frameworks or, with --verbose, sends their logs here. */
    void captureLogs() {
        LogManager.getLogManager().reset();
        Logger root = Logger.getLogger("");
        root.setLevel(verbose ? Level.INFO : Level.OFF);
        root.addHandler(new Handler() {
            @Override
            public void publish(LogRecord log) {
                write("debug", log.getLoggerName() + ": ", new SimpleFormatter().formatMessage(log), log.getThrown());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }

    @Override
    public synchronized void start(String stage, long total) {
        endBar();
        this.stage = stage;
        this.total = total;
        done = 0;
        if (drawsBar) {
            ProgressBar fresh = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(total > 0 ? total : -1)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(100)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> err.append('\r').append(line).flush(), BAR_WIDTH))
                    .build();
            fresh.refresh();
            bar = fresh;
        } else {
            note(stage);
        }
    }

    @Override
    public synchronized void advance(long amount) {
        ProgressBar current = bar;
        if (current != null) {
            current.stepBy(amount);
        } else if (total >= LONG_STAGE && done + amount < total && 4 * (done + amount) / total > 4 * done / total) {
            note(stage + ": " + 25 * (4 * (done + amount) / total) + "%");
        }
        done += amount;
    }

    @Override
    public void note(String message) {
        if (!quiet) {
            write("info", "", message, null);
        }
    }

    @Override
    public void warn(String message) {
        write("warning", "Warning: ", message, null);
    }

    @Override
    public void alarm(String code, String message) {
        write("warning", "Alarm ", code + ": " + message, null, Map.of("alarm", code));
    }

    void error(String message, @Nullable Throwable cause) {
        write("error", "equirange: ", message, verbose ? cause : null);
    }

    /** Takes the bar off the screen. */
    void endBar() {
        ProgressBar current = bar;
        bar = null;
        if (current != null) {
            current.close();
            err.append('\r').append(" ".repeat(BAR_WIDTH)).append('\r').flush();
        }
    }

    private void write(String level, String prefix, String message, @Nullable Throwable cause) {
        write(level, prefix, message, cause, Map.of());
    }

    private synchronized void write(
            String level, String prefix, String raw, @Nullable Throwable cause, Map<String, String> fields) {
        endBar();
        String message = Secrets.redact(raw);
        StringWriter stack = new StringWriter();
        if (cause != null) {
            cause.printStackTrace(new PrintWriter(stack));
        }
        String trace = Secrets.redact(stack.toString());
        if (json) {
            JsonObject line = Json.object("time", Instant.now())
                    .with("level", level)
                    .with("message", (level.equals("debug") ? prefix : "") + message);
            line.putAll(fields);
            line.putAll(cause == null ? Map.of() : Map.of("trace", trace));
            err.println(Json.line(line));
        } else {
            (prefix + message).lines().map(TextRenderer::printable).forEach(err::println);
            err.print(trace);
        }
        err.flush();
    }
}
