package org.equirange.read.options;

import java.time.MonthDay;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Field;
import org.equirange.panel.Keyed;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Profile;
import org.equirange.read.values.Dialect;

/**
 * How a panel's files are read.
 *
 * @param columns headers that the user has assigned, by the name of their field
 * @param signs how the source writes an outflow, where the user has said
 * @param maxBadRows the fraction of rows that may have a fault
 * @param kept the names of the user's own columns, which are the same for all files
 * @param entries the entries of {@code panel.files}, where any has settings of its own; otherwise empty
 * @param matchesPrices whether share prices are to be matched, for which every key of a firm is needed
 */
public record PanelOptions(
        Dialect dialect,
        Map<String, String> columns,
        Map<Field, Sign> signs,
        Duplicates duplicates,
        ShortRows shortRows,
        double maxBadRows,
        Numbering years,
        Stated stated,
        List<String> kept,
        List<FileEntry> entries,
        List<Entity> entities,
        boolean matchesPrices) {

    public static final PanelOptions DEFAULT = ofSection("panel");

    /**
     * What the user says about a file where the file itself does not.
     *
     * @param profile the profile to use in place of the detected one
     * @param profiles the user's own profiles, which are detected like the shipped ones
     * @param firm the identifier of the one firm that the file is about
     * @param unit what one unit of an amount is worth, such as 1000
     * @param yearEnd the day on which the fiscal year ends, so that a year's label is the year in which it ends
     * @param heading a word over the columns of a statement that are to be read, such as "Company" beside "Group"
     * @param lastYear the year from which an export counts back, where none of its columns says
     */
    public record Stated(
            Optional<Profile> profile,
            List<Profile> profiles,
            Optional<String> firm,
            Optional<Double> unit,
            Optional<String> currency,
            Optional<MonthDay> yearEnd,
            Optional<String> heading,
            Optional<Integer> lastYear,
            SegmentOptions segments,
            Optional<AccountsOptions> accounts) {
        public static final Stated NOTHING = new Stated(
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                SegmentOptions.DETECTED,
                Optional.empty());

        /** These settings for a file of an entity's accounts. */
        public Stated ofEntity(String id, Optional<MonthDay> usualYearEnd, AccountsOptions given) {
            return new Stated(
                    profile,
                    profiles,
                    Optional.of(id),
                    unit,
                    currency,
                    yearEnd.or(() -> usualYearEnd),
                    heading,
                    lastYear,
                    segments,
                    Optional.of(given));
        }
    }

    /** These options for a whole panel. */
    public PanelOptions with(List<FileEntry> fileEntries, List<Entity> all, boolean prices) {
        return new PanelOptions(
                dialect,
                columns,
                signs,
                duplicates,
                shortRows,
                maxBadRows,
                years,
                stated,
                kept,
                fileEntries,
                all,
                prices);
    }

    public PanelOptions with(Dialect other) {
        return new PanelOptions(
                other,
                columns,
                signs,
                duplicates,
                shortRows,
                maxBadRows,
                years,
                stated,
                kept,
                entries,
                entities,
                matchesPrices);
    }

    public PanelOptions with(Stated other) {
        return new PanelOptions(
                dialect,
                columns,
                signs,
                duplicates,
                shortRows,
                maxBadRows,
                years,
                other,
                kept,
                entries,
                entities,
                matchesPrices);
    }

    /** The defaults, for files whose settings stand in another section than {@code panel}. */
    public static PanelOptions ofSection(String section) {
        return new PanelOptions(
                Dialect.detected(section),
                Map.of(),
                Map.of(),
                Duplicates.DROP,
                ShortRows.DROP,
                0.05,
                Numbering.AUTO,
                Stated.NOTHING,
                List.of(),
                List.of(),
                List.of(),
                false);
    }

    /** A dictionary with the user's assignments and profiles, for a table whose headers are not yet known. */
    public HeaderDictionary dictionary() {
        return new HeaderDictionary(stated.profile(), stated.profiles(), columns, stated.firm(), kept);
    }

    /** The sign with which a column writes a cost. */
    public enum Sign implements Keyed {
        POSITIVE,
        NEGATIVE
    }

    /** What becomes of rows that disagree, when nothing decides between them. */
    public enum Duplicates implements Keyed {
        DROP,
        FIRST,
        LAST
    }

    /** What numbers a year that has both a label and a date. */
    public enum Numbering implements Keyed {
        /** The label, unless the panel would then give one period two years. */
        AUTO,
        LABELS,
        DATES
    }

    /** What becomes of a row with fewer cells than the header. */
    public enum ShortRows implements Keyed {
        DROP,
        PAD
    }
}
