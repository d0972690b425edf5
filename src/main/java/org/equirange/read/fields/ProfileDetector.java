package org.equirange.read.fields;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.values.Texts;

/** Decides from all of a table's headers which vendor wrote it, and in which language. */
final class ProfileDetector {
    /** One header in a vendor's words may be chance. A mark counts as this many. */
    private static final int ENOUGH = 2;

    private final Profiles profiles;
    private final Set<String> keys = new HashSet<>();
    /** The headers that are written as one word, as the tags of a taxonomy are. */
    private final Set<String> tags = new HashSet<>();

    private final Set<String> prefixes = new HashSet<>();

    ProfileDetector(Profiles profiles) {
        this.profiles = profiles;
    }

    /** Takes a header as it is written, folded without unit and year, and its taxonomy's prefix or "". */
    void see(String text, String key, String prefix) {
        keys.add(key);
        prefixes.add(prefix);
        if (!prefix.isEmpty() || text.chars().allMatch(Character::isLetterOrDigit)) {
            tags.add(key);
        }
    }

    Set<String> keys() {
        return keys;
    }

    /** The vendor's profile and then the language's, each with those that it extends; empty for plain English. */
    List<Profile> detect() {
        return Stream.of(false, true)
                .flatMap(language -> best(language).stream())
                .flatMap(profile -> profiles.lineage(profile).stream())
                .distinct()
                .toList();
    }

    /** How many headers speak for the vendor that is detected; without limit where one is its mark or a taxonomy's tag. */
    int vendorHeaders() {
        return best(false)
                .map(vendor -> vendor.isTaxonomy() || marks(vendor) > 0 ? Integer.MAX_VALUE : hits(vendor))
                .orElse(0);
    }

    private int marks(Profile profile) {
        return (int) profile.all(Property.MARKS).stream()
                .filter(mark ->
                        Stream.of(mark.split(" \\+ ", -1)).map(Texts::fold).allMatch(keys::contains))
                .count();
    }

    private Optional<Profile> best(boolean language) {
        Profile best = null;
        int most = 0;
        for (Profile profile : profiles.all) {
            int own = profile.isLanguage() == language ? hits(profile) : 0;
            if (own >= (language || profile.isTaxonomy() ? 1 : ENOUGH)) {
                int score =
                        profiles.lineage(profile).stream().mapToInt(this::hits).sum();
                best = score > most ? profile : best;
                most = Math.max(score, most);
            }
        }
        return Optional.ofNullable(best);
    }

    /** How many headers speak for a profile: those that it knows and plain English does not. */
    private int hits(Profile profile) {
        int hits = 0;
        Profile general = profiles.general();
        for (String key : profile.isTaxonomy() ? tags : keys) {
            List<Profile.Entry> entries = profile.entries.get(key);
            boolean telling = entries != null
                    && entries.stream()
                            .anyMatch(entry ->
                                    entry.role().isPresent() && !entry.traits().contains(Formula.Trait.OWN));
            hits += telling && !general.entries.containsKey(key) && !HeaderDictionary.isOwnName(key) ? 1 : 0;
        }
        hits += ENOUGH * marks(profile);
        for (String prefix : profile.all(Property.PREFIX)) {
            hits += prefixes.contains(Texts.fold(prefix)) ? ENOUGH : 0;
        }
        return hits;
    }
}
