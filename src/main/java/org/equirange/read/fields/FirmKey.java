package org.equirange.read.fields;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.equirange.panel.Attribute;
import org.equirange.read.values.Texts;

/**
 * One of the keys by which a firm or a price series is known, in the form in which keys are compared: numbers without
 * leading zeros, letters in upper case, and a dot before a share class.
 *
 * @param kind such as "ticker" or "permno"; "" where nothing says what it is
 */
public record FirmKey(String kind, String value) {
    private static final Pattern SHARE_CLASS = Pattern.compile("[-/](?=[A-Z]{1,2}$)");
    private static final Pattern FLOAT = Pattern.compile("\\d+[.,](?:0{1,2}|0{4,})");
    /** No CUSIP or SEDOL has a plus sign. */
    private static final Pattern SCIENTIFIC = Pattern.compile("[1-9](?:[.,]\\d{1,16})?[eE]\\+[01]?\\d");

    private static final int ISIN_LENGTH = 12;
    /** A country, nine characters and a check digit. Words such as "subsidiary01" have too few digits. */
    private static final Pattern ISIN = Pattern.compile("[A-Za-z]{2}(?=(?:[A-Za-z]*\\d){4})[A-Za-z\\d]{9}\\d");
    /** Headers that could hold a key of any kind. */
    private static final Set<String> GENERAL = Set.of("firm_id", "id", "identifier", "name");

    private static final String ANY = "*";
    /** A bare number with leading zeros, which no permno has. */
    private static final String PADDED = "0";

    private static final String PERMNO = Role.Marker.PERMNO.key();

    public static FirmKey of(String kind, String text) {
        String value = Texts.withoutZeros(withoutPointZero(text)).toUpperCase(Locale.ROOT);
        boolean plain = value.indexOf('-') < 0 && value.indexOf('/') < 0;
        String dotted = plain ? value : SHARE_CLASS.matcher(value).replaceFirst(".");
        return new FirmKey(GENERAL.contains(kind) ? "" : kind, dotted);
    }

    /** A cell as the identifier that it is: 900004.0 is 900004, and an ISIN has no letter case. Other texts stay as they are. */
    public static String identifier(Role role, String cell) {
        if (!Role.KEYS.contains(role) || role.equals(new Role.Text(Attribute.NAME))) {
            return cell;
        }
        boolean isin = role == Role.Marker.ISIN
                || (cell.length() == ISIN_LENGTH && ISIN.matcher(cell).matches());
        return isin ? cell.toUpperCase(Locale.ROOT) : withoutPointZero(inFull(cell));
    }

    /** Whether a spreadsheet has cut digits off an identifier, as in 1.23457E+11, which many firms may then share. */
    public static boolean isRounded(String identifier) {
        return identifier.contains("E+") && SCIENTIFIC.matcher(identifier).matches();
    }

    /** R writes 100000 as 1e+05, and loses no digit in doing so. */
    private static String inFull(String cell) {
        if (cell.indexOf('+') < 0 || !SCIENTIFIC.matcher(cell).matches()) {
            return cell;
        }
        BigDecimal number = new BigDecimal(cell.replace(',', '.'));
        return number.scale() >= 0 || cell.contains("e") ? number.toPlainString() : cell;
    }

    /** A data frame writes a column of whole numbers with gaps as floats. */
    private static String withoutPointZero(String cell) {
        return cell.endsWith("0") && FLOAT.matcher(cell).matches() ? cell.split("[.,]", 2)[0] : cell;
    }

    /** The kind of key in a column. */
    public static String kindOf(Meaning meaning) {
        return meaning.role() == Role.Marker.OTHER_KEY
                ? meaning.key()
                : meaning.role().key();
    }

    /** The {@link #fingerprint()} of a firm's identifier, exactly as it is written. */
    public static long fingerprint(String firmId) {
        return new FirmKey("", firmId).fingerprint();
    }

    /** The keys under which a series with this key is found. */
    public static List<FirmKey> indexKeys(String kind, String text) {
        FirmKey key = of(kind, text);
        boolean padded = key.kind.isEmpty() && key.value.length() < text.length() && Texts.isDigits(text);
        return padded
                ? List.of(key, new FirmKey(ANY, key.value), new FirmKey(PADDED, key.value))
                : List.of(key, new FirmKey(ANY, key.value));
    }

    /**
     * What to look for, best first, for a firm whose first key is its identifier. Keys of two known kinds never match,
     * since one firm's gvkey is often another's permno.
     */
    public static List<FirmKey> lookups(List<FirmKey> keys) {
        FirmKey id = keys.get(0);
        List<FirmKey> lookups = new ArrayList<>(keys);
        Optional<FirmKey> permno =
                keys.stream().filter(key -> key.kind.equals(PERMNO)).findFirst();
        if (id.kind.isEmpty()) {
            lookups.add(new FirmKey(ANY, id.value));
        }
        lookups.add(new FirmKey(PADDED, id.value));
        // A bare number heads a series of the firm's permno, if it has one, or else of its identifier.
        FirmKey number = permno.orElse(id);
        keys.stream()
                .filter(key -> !Texts.isDigits(key.value) || key.equals(number))
                .forEach(key -> lookups.add(new FirmKey("", key.value)));
        return lookups;
    }

    /** 64 bits by FNV-1a, the same on every machine. */
    public long fingerprint() {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i <= kind.length() + value.length(); i++) {
            char c = i < kind.length() ? kind.charAt(i) : i == kind.length() ? 0 : value.charAt(i - kind.length() - 1);
            hash = (hash ^ c) * 0x100000001b3L;
        }
        return hash;
    }
}
