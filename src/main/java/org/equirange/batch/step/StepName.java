package org.equirange.batch.step;

import java.util.Locale;

/** The job's steps. Each has a name in the job repository, and a shorter key under which run.json's {@code step_seconds} counts it. */
public enum StepName {
    CARRY_OVER_FIRMS("read"),
    CARRY_OVER_VALUATIONS("value"),
    READ_AND_STORE_FIRMS("read"),
    READ_STORE_AND_VALUE_FIRMS("read"),
    PARSE_AND_STAGE_ROWS("parse"),
    CHECK_AND_RECORD_INPUT("check"),
    STORE_FIRMS("store"),
    STORE_AND_VALUE_FIRMS("store"),
    ESTIMATE_BETAS_AND_ALPHAS("betas"),
    VALUE_FIRMS("value"),
    GATHER_MULTIPLES_AND_FIT_BLEND("peers"),
    APPLY_VALUATION_METHODS("methods"),
    RECHECK_INPUT_AND_CLEAR_STAGED_ROWS("tidy"),
    TOTAL_PANEL_AND_INDUSTRIES("ranges"),
    CARRY_OUT_TESTS("ranges"),
    CHECK_ALARMS_AND_PUBLISH("publish");

    private final String secondsKey;

    StepName(String secondsKey) {
        this.secondsKey = secondsKey;
    }

    /** The step with this {@link #text}. */
    public static StepName of(String text) {
        return valueOf(text.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** The name in {@code batch_step_execution}, such as {@code value-firms}. */
    public String text() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String secondsKey() {
        return secondsKey;
    }
}
