package org.equirange.support;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.AccessDeniedException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ends a command for a cause that the user can mend, so no stack trace is shown. Its parts are data, for each face to
 * word. {@link #getMessage} is the terminal's wording.
 */
public final class Refusal extends RuntimeException {
    /** What was at fault, with the exit code that says so. */
    public enum Fault {
        MACHINE(1),
        USAGE(2),
        INPUT(3),
        DATABASE(5),
        ALARM(6);

        private final int exitCode;

        Fault(int exitCode) {
            this.exitCode = exitCode;
        }

        public int exitCode() {
            return exitCode;
        }
    }

    /** What went wrong. */
    public enum Code {
        /** Has no place and no setting, and its reason includes any remedy. */
        GENERAL,
        YAML_SYNTAX,
        /** Valid YAML that a study may not have, such as an alias or a repeated key. */
        YAML_NOT_ALLOWED,
        UNKNOWN_SETTING,
        MISSING_SETTING,
        INVALID_SETTING,
        NO_PANEL,
        INLINE_DECISIONS,
        UNSAFE_EDIT,
        OUTSIDE_FOLDER,
        MISSING_COLUMN,
        UNUSABLE_ROWS
    }

    /**
     * What to do about it.
     *
     * @param means the words of the text that say how to give the setting on the command line; "" if it has none
     */
    public record Remedy(String text, String means) {
        /** The text for a face that has other means to give the setting. */
        public String by(String otherMeans) {
            return means.isEmpty() ? text : text.replace(means, otherMeans);
        }
    }

    private final Fault kind;
    private final Code code;
    private final String reason;
    private @Nullable Position place;
    private SettingPath setting = SettingPath.ROOT;
    private Remedy remedy = new Remedy("", "");

    public Refusal(Fault kind, String message, @Nullable Throwable cause) {
        this(kind, Code.GENERAL, message, cause);
    }

    private Refusal(Fault kind, Code code, String reason, @Nullable Throwable cause) {
        super(cause);
        this.kind = kind;
        this.code = code;
        this.reason = reason;
    }

    /** A bad command or setting. */
    public static Refusal usage(String message) {
        return usage(Code.GENERAL, message);
    }

    public static Refusal usage(Code code, String reason) {
        return new Refusal(Fault.USAGE, code, reason, null);
    }

    /** Unusable input. */
    public static Refusal input(String message) {
        return input(Code.GENERAL, message);
    }

    public static Refusal input(Code code, String reason) {
        return new Refusal(Fault.INPUT, code, reason, null);
    }

    /** A failure of the machine, such as a full disk or a file in use. */
    public static Refusal machine(String message, @Nullable Throwable cause) {
        return new Refusal(Fault.MACHINE, message, cause);
    }

    /** A file that could not be read. */
    public static Refusal unreadable(String file, Exception cause) {
        String why = cause instanceof AccessDeniedException
                ? "permission is denied"
                : requireNonNullElse(cause.getMessage(), "it ends too early");
        return new Refusal(
                Fault.INPUT, file + " cannot be read: " + why + ". Check the file, or export it again.", cause);
    }

    public Refusal at(Position where) {
        place = where;
        return this;
    }

    /** Names the setting that is at fault, or that would mend the fault. */
    public Refusal about(SettingPath path) {
        setting = path;
        return this;
    }

    public Refusal withRemedy(String text) {
        return withRemedy(text, "");
    }

    public Refusal withRemedy(String text, String means) {
        remedy = new Remedy(text, means);
        return this;
    }

    public Fault kind() {
        return kind;
    }

    public Code code() {
        return code;
    }

    public Optional<Position> place() {
        return Optional.ofNullable(place);
    }

    public Optional<SettingPath> setting() {
        return setting.isRoot() ? Optional.empty() : Optional.of(setting);
    }

    public String reason() {
        return reason;
    }

    public Remedy remedy() {
        return remedy;
    }

    /** The reason and the remedy, for showing beside the setting. */
    public String complaint() {
        return complaint(remedy.text());
    }

    /** The whole message, with a face's own remedy. */
    public String message(String ownRemedy) {
        return heading() + complaint(ownRemedy);
    }

    @Override
    public String getMessage() {
        return message(remedy.text());
    }

    private String complaint(String advice) {
        return advice.isEmpty() ? reason : reason + " " + advice;
    }

    /** The place and the setting, less what the reason or the remedy says itself. */
    private String heading() {
        String where = place == null || code == Code.UNUSABLE_ROWS
                ? ""
                : place.label() + (code == Code.YAML_SYNTAX && place.column() > 0 ? ", column " + place.column() : "")
                        + ": ";
        SettingPath named = switch (code) {
            case UNKNOWN_SETTING, INVALID_SETTING, UNSAFE_EDIT -> setting;
            case MISSING_SETTING -> setting.isRoot() ? setting : setting.parent();
            default -> SettingPath.ROOT;
        };
        return where + (named.isRoot() ? "" : named + ": ");
    }
}
