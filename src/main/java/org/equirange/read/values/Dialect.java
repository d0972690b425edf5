package org.equirange.read.values;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Optional;

/**
 * What a user has settled about how files are written. What is empty is detected.
 *
 * @param section the settings' section, for messages: "panel" or "market"; "" for a file that has no settings
 * @param timeZone where times in UTC were recorded, which gives their days
 */
public record Dialect(
        String section,
        Optional<Charset> encoding,
        Optional<Character> separator,
        Optional<DecimalMark> decimalMark,
        Optional<DateOrder> dateOrder,
        Optional<String> sheet,
        Optional<ZoneId> timeZone) {
    public static Dialect detected(String section) {
        return new Dialect(
                section,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }
}
