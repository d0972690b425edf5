package org.equirange.store.runs;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** A sign that a run's results should be looked at before anyone relies on them. docs/operations.md says what to do about each. */
public record Alarm(Code code, String message) {
    public enum Code {
        PANEL_SHRANK,
        TESTED_YEAR_MOVED_BACK,
        UNTESTED,
        NEW_DATABASE,
        OTHER_STUDY_FILE,
        UNMATCHED_SETTING,
        SCALE_CHANGED,
        TESTED_JUMP,
        COMPARABLES_LOST,
        NAME_CHANGED;

        /** Whether it compares the data with the last run's, so that only other data can end it. */
        public boolean isAboutData() {
            return this == PANEL_SHRANK || this == SCALE_CHANGED || this == TESTED_JUMP;
        }
    }

    static String toJson(List<Alarm> alarms) {
        return Json.line(alarms.stream().map(Alarm::toJson).toList());
    }

    static List<Alarm> parseAll(String json) {
        return ((List<?>) requireNonNull(Json.parse(json)))
                .stream()
                        .map(alarm -> (Map<?, ?>) alarm)
                        .map(alarm -> new Alarm(
                                Code.valueOf(String.valueOf(alarm.get("code"))), String.valueOf(alarm.get("message"))))
                        .toList();
    }

    /** The code and the message, as they are printed. */
    public String text() {
        return code + ": " + message;
    }

    public JsonObject toJson() {
        return Json.object("code", code.name()).with("message", message);
    }
}
