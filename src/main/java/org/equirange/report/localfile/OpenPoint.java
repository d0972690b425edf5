package org.equirange.report.localfile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.panel.Keyed;
import org.equirange.report.model.Sentences;
import org.equirange.study.Documentation;
import org.equirange.support.Json;
import org.equirange.support.SettingPath;
import org.equirange.support.Sha256;

/**
 * Something that keeps an entity's local file a draft, unless a person has settled it.
 *
 * @param test the test's number in the run, where the point concerns one
 * @param subject that test in words; otherwise ""
 * @param sentence what is open. It is fit for the entity's own file.
 * @param detail what an alarm found, which may name other entities; otherwise ""
 * @param setting the part to write, or where the reason of a warning or an alarm is kept
 * @param reason why a person has settled it
 */
public record OpenPoint(
        Kind kind,
        String entity,
        OptionalInt test,
        String subject,
        String sentence,
        String detail,
        Optional<SettingPath> setting,
        Optional<String> reason) {
    /** In the order of the page "Open points". */
    public enum Kind implements Keyed {
        /** Settings, decisions or files have changed since the run. */
        CHANGED,
        /** A test has no result, or the entity has only cross-checks. */
        NO_RESULT,
        /** The year under review has not ended. */
        OUTLOOK,
        UNREVIEWED,
        UNCONFIRMED,
        ALARM,
        WARNING,
        UNWRITTEN
    }

    private static final int KEY_DIGITS = 10;
    private static final int MAX_NAMES_LENGTH = 140;

    static OpenPoint of(Kind kind, String entity, String sentence) {
        return new OpenPoint(kind, entity, OptionalInt.empty(), "", sentence, "", Optional.empty(), Optional.empty());
    }

    public boolean isOpen() {
        return reason.isEmpty();
    }

    /** The sentence and its detail for a screen, where a long list of candidates is cut. */
    public String brief() {
        String whole = Sentences.paragraph(sentence, detail);
        int cut = kind == Kind.UNREVIEWED ? whole.indexOf("; ", MAX_NAMES_LENGTH) : -1;
        return cut < 0 ? whole : whole.substring(0, cut) + "; and others.";
    }

    /** The key under which the study keeps a reason; empty unless a reason can settle the point. */
    public Optional<String> key() {
        return setting.filter(path -> path.startsWith(Documentation.SETTLED))
                .map(path -> path.last().name());
    }

    OpenPoint about(int number, String title) {
        return new OpenPoint(kind, entity, OptionalInt.of(number), title, sentence, detail, setting, reason);
    }

    OpenPoint at(SettingPath part) {
        return new OpenPoint(kind, entity, test, subject, sentence, detail, Optional.of(part), reason);
    }

    OpenPoint detailed(String found) {
        return new OpenPoint(kind, entity, test, subject, sentence, found, setting, reason);
    }

    /** The point as one that a reason settles. Its key is a digest of its substance, so a reason lapses when that changes. */
    OpenPoint settledIn(Documentation documentation, String code, List<?> substance) {
        String digest = Sha256.hex(Json.line(List.of(entity, substance))).substring(0, KEY_DIGITS);
        String key = code.toLowerCase(Locale.ROOT).replace('_', '-') + "-" + digest;
        Optional<String> given = Optional.ofNullable(documentation.settled().get(key));
        return new OpenPoint(
                kind, entity, test, subject, sentence, detail, Optional.of(Documentation.SETTLED.key(key)), given);
    }
}
