package org.equirange.read.fields;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.fields.Formula.Trait;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the headers of one table: by the user's assignments, then by the table's own profiles, then by the names of
 * the fields, then by any other profile. There is no fuzzy matching.
 */
public final class HeaderDictionary {
    /** The source of a meaning that the user assigned. */
    public static final String ASSIGNED = "panel.columns";

    private static final Map<String, Meaning> OWN_NAMES = Role.ALL.stream()
            .map(role -> Meaning.of(role.key(), role, 1, "Equirange"))
            .collect(Collectors.toMap(Meaning::key, meaning -> meaning));
    private static final int LONGEST_HEADER = 300;
    private static final int LONGEST_SUFFIX = 8;
    private static final int MAX_REMEMBERED = 10_000;
    /** A rank is made of the header's place in its file, the file's place among the profiles, and being only near. */
    private static final int RANKS_A_PROFILE = 10_000;

    private static final int NEAR = 100_000_000;
    private static final Pattern PREFIX = Pattern.compile("(?i)^([a-z]+(?:-[a-z]+)?)[:_. ]|^annual(?=(?-i)[A-Z])");
    private static final Pattern YEARS_BACK = Pattern.compile("\\s*[-−–]\\s*(\\d{1,2})\\W*$");
    /** Refinitiv counts years back inside the brackets that hold the unit, as in "(FY-1, USD)". */
    private static final Pattern FISCAL_YEARS_BACK = Pattern.compile("\\(FY ?(?:0|-(\\d{1,2}))(,[^)]*)?\\)$");

    private static final Pattern BARE_YEARS_BACK = Pattern.compile(" FY(?:0|-(\\d{1,2}))$");

    private static final Pattern WORD = Pattern.compile(
            "(?i)(?:FY ?)?\\d{4}[-/–]\\d{2}(?:\\d{2})?(?![-/\\d])|[FC]Y ?\\d{2,4}(?:A\\b)?|\\d{4}A\\b|[\\p{L}\\p{M}\\p{Sc}]+|\\d+|%");
    private static final Pattern RATIO = Pattern.compile(
            "(?i).*(?:%|\\b(?:growth|margin|ratio|per|cagr|change|yoy|days)\\b|\\p{L}\\s*/\\s*\\p{L}).*");

    private final Profiles profiles;
    private final Map<String, Meaning> assigned;
    private final Optional<String> firm;
    private final KeptNames kept;
    /** The table's own profiles, the most specific first. */
    private final List<Profile> active;
    /** The table's folded headers. Until they are known, every header has any meaning that a profile gives it. */
    private final Optional<Set<String>> present;

    private final boolean forced;
    private final int vendorHeaders;
    private final UnitWords units;
    private final List<String> noise;

    /** Each layout that is tried asks about the same cells. */
    private final Map<String, Optional<Header>> recognised = new ConcurrentHashMap<>();

    /**
     * A dictionary for finding a table, before its headers are known.
     *
     * @param chosen the profile to use in place of the detected one
     * @param own the user's profiles
     * @param columns the headers that the user has assigned, by the name of their field
     */
    public HeaderDictionary(
            Optional<Profile> chosen,
            List<Profile> own,
            Map<String, String> columns,
            Optional<String> firm,
            List<String> kept) {
        profiles = Profiles.with(Stream.concat(chosen.stream(), own.stream())
                .filter(profile -> !Profiles.shipped().contains(profile))
                .toList());
        assigned = new HashMap<>();
        columns.forEach((key, header) -> assigned.put(
                Texts.fold(header), Meaning.of(header, Role.named(key).orElseThrow(), 0, ASSIGNED)));
        this.firm = firm;
        this.kept = new KeptNames(kept);
        active = chosen.map(profiles::lineage).orElse(List.of());
        present = Optional.empty();
        forced = !active.isEmpty();
        vendorHeaders = 0;
        units = unitWords();
        noise = profiles.all.stream()
                .flatMap(profile -> profile.all(Property.NOISE).stream())
                .toList();
    }

    private HeaderDictionary(HeaderDictionary general, ProfileDetector detector) {
        profiles = general.profiles;
        assigned = general.assigned;
        firm = general.firm;
        kept = general.kept;
        forced = general.forced;
        active = forced ? general.active : detector.detect();
        present = Optional.of(detector.keys());
        vendorHeaders = !forced
                ? detector.vendorHeaders()
                : active.get(0).isLanguage() || !active.get(0).lines.isEmpty() ? 0 : Integer.MAX_VALUE;
        units = unitWords();
        noise = general.noise;
    }

    private UnitWords unitWords() {
        return new UnitWords(
                Stream.concat(active.stream().map(profile -> profile.units), Stream.of(profiles.units))
                        .toList(),
                profiles);
    }

    /** The dictionary for a table with these headers and items. */
    public HeaderDictionary forTable(Collection<String> labels) {
        ProfileDetector detector = new ProfileDetector(profiles);
        for (String label : labels) {
            Label cleaned = clean(label);
            Optional<Header> header = recognise(label);
            detector.see(
                    label,
                    header.map(known -> known.meaning().key()).orElseGet(() -> Texts.fold(cleaned.text())),
                    cleaned.prefix());
        }
        return new HeaderDictionary(this, detector);
    }

    static boolean isOwnName(String key) {
        return OWN_NAMES.containsKey(key);
    }

    /** The profile by which the table is read. */
    public Profile profile() {
        return active.isEmpty() ? profiles.general() : active.get(0);
    }

    /** How many of the table's headers are a vendor's own; without limit where the vendor is certain. */
    public int vendorHeaders() {
        return vendorHeaders;
    }

    public Profiles profiles() {
        return profiles;
    }

    public UnitWords units() {
        return units;
    }

    /** The firm that the user says the whole table is about. */
    public Optional<String> firm() {
        return firm;
    }

    public KeptNames kept() {
        return kept;
    }

    /** What the table's own profiles list. */
    public List<String> all(Property property) {
        return active.stream()
                .flatMap(profile -> profile.all(property).stream())
                .toList();
    }

    public Optional<String> first(Property property) {
        return all(property).stream().findFirst();
    }

    /** The filter of a column whose role is {@link Role.Marker#FILTER}. */
    public Optional<Profile.RowFilter> filter(String key) {
        return active.stream()
                .flatMap(profile -> Stream.ofNullable(profile.filters.get(key)))
                .findFirst();
    }

    /** Looks the header up whole, and then without the units and the year at its ends. */
    public Optional<Header> recognise(String text) {
        if (text.isEmpty() || text.length() > LONGEST_HEADER) {
            return Optional.empty();
        }
        return recognised.size() < MAX_REMEMBERED ? recognised.computeIfAbsent(text, this::parse) : parse(text);
    }

    private Optional<Header> parse(String text) {
        Label label = clean(text);
        List<String> words = words(label.text());
        boolean percent = words.removeIf("%"::equals);
        Meaning meaning = assigned.get(Texts.fold(text));
        meaning = meaning == null ? lookUp(words, label) : meaning;
        OptionalInt yearsBack = meaning == null ? takeRelativeYear(words, label.text()) : OptionalInt.empty();
        meaning = yearsBack.isPresent() ? lookUp(words, label) : meaning;
        Unit unit = Unit.NONE;
        OptionalInt year = OptionalInt.empty();
        List<String> unitWords = new ArrayList<>();
        while (meaning == null && words.size() > 1) {
            String last = words.get(words.size() - 1);
            Optional<Unit> more = units.ofWord(last);
            if (year.isEmpty() && year(last).isPresent()) {
                year = year(words.remove(words.size() - 1));
            } else if (more.isPresent()) {
                unit = unit.and(more.get());
                unitWords.add(0, words.remove(words.size() - 1));
                unit = unitWords.contains("mil") ? units.ofWords(unitWords) : unit;
            } else if (year.isEmpty() && year(words.get(0)).isPresent()) {
                year = year(words.remove(0));
            } else {
                return Optional.empty();
            }
            meaning = lookUp(words, label);
        }
        if (meaning == null) {
            return Optional.empty();
        }
        if (meaning.isAssigned() && unit.equals(Unit.NONE)) {
            unit = unitAtEnd(words);
        }
        Field.Kind kind = Role.fieldOf(meaning.role()).map(Field::kind).orElse(null);
        boolean money = meaning.role() == Role.Marker.VALUE || kind == Field.Kind.FLOW || kind == Field.Kind.BALANCE;
        // "Net income %" is a ratio, and "Name EUR" no name.
        if ((percent && kind != Field.Kind.RATE)
                || (!money
                        && !unit.equals(Unit.NONE)
                        && !meaning.isAssigned()
                        && !(kind == Field.Kind.COUNT && unit.currency().isEmpty()))) {
            return Optional.empty();
        }
        if (meaning.terms().stream().anyMatch(term -> term.formula().is(Trait.THOUSANDS))) {
            unit = unit.and(new Unit(3, ""));
        }
        Unit stated = percent ? Unit.PERCENT : money || kind == Field.Kind.COUNT ? unit : Unit.NONE;
        return Optional.of(new Header(text, meaning, stated, year, yearsBack));
    }

    /** A header that has a year at either end, as a kept column of which {@code stems} holds the rest, folded. */
    Optional<Header> dated(String text, Map<String, Meaning> stems) {
        Label label = clean(text.length() > LONGEST_HEADER ? "" : text);
        List<String> words = words(label.text());
        OptionalInt yearsBack = takeRelativeYear(words, label.text());
        OptionalInt year = OptionalInt.empty();
        if (yearsBack.isEmpty() && words.size() > 1) {
            year = year(words.remove(year(words.get(words.size() - 1)).isPresent() ? words.size() - 1 : 0));
        }
        Meaning meaning = stems.get(Texts.fold(String.join("", words)));
        return meaning == null || (year.isEmpty() && yearsBack.isEmpty())
                ? Optional.empty()
                : Optional.of(new Header(text, meaning, Unit.NONE, year, yearsBack));
    }

    /** The amount that an unrecognised header starts with, where what follows looks like a year or a unit. */
    public Optional<Field> withUnknownSuffix(String text) {
        Label label = clean(text.length() > LONGEST_HEADER ? "" : text);
        List<String> words = words(label.text());
        if (RATIO.matcher(label.text()).matches()) {
            return Optional.empty();
        }
        for (int end = words.size() - 1; end > 0 && end >= words.size() - LONGEST_SUFFIX; end--) {
            Meaning meaning = lookUp(words.subList(0, end), label);
            if (meaning != null
                    && meaning.role() instanceof Role.Figure figure
                    && figure.field().isAmount()) {
                List<String> suffix = words.subList(end, words.size());
                boolean bracketed = label.text().matches(".*[(\\[]\\W*" + Pattern.quote(suffix.get(0)) + ".*");
                // "Taxes Payable, Current" is another item.
                boolean other =
                        suffix.size() > 1 && suffix.get(suffix.size() - 1).equalsIgnoreCase("current");
                return bracketed || (!other && suffix.stream().anyMatch(this::isTimeOrUnit))
                        ? Optional.of(figure.field())
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** The field that a header would be in another source, where this table's profile says that it is not. */
    public Optional<Field> overruled(String text) {
        String key = Texts.fold(text);
        return recognise(text).isPresent() || !isIgnored(key, active)
                ? Optional.empty()
                : Optional.ofNullable(OWN_NAMES.get(key))
                        .or(() -> Optional.ofNullable(find(key, List.of(profiles.general()), false)))
                        .flatMap(meaning -> Role.fieldOf(meaning.role()));
    }

    private boolean isTimeOrUnit(String word) {
        return word.chars().anyMatch(Character::isDigit)
                || Years.isPartYear(word)
                || profiles.words(Property.EARLIER_YEAR).contains(Texts.fold(word))
                || units.ofWord(word).filter(unit -> !unit.equals(Unit.NONE)).isPresent();
    }

    /** A header without noise and without its taxonomy's prefix, which is folded, or "". */
    private record Label(String text, String prefix) {}

    private Label clean(String header) {
        String text = UnitWords.spellOut(header.replaceAll("\\s+", " "));
        text = FISCAL_YEARS_BACK
                .matcher(text)
                .replaceFirst(back -> Matcher.quoteReplacement(
                        requireNonNullElse(back.group(2), "") + " Year - " + requireNonNullElse(back.group(1), "0")));
        text = BARE_YEARS_BACK.matcher(text).replaceFirst(back -> " Year - " + requireNonNullElse(back.group(1), "0"));
        for (String phrase : noise) {
            int at = text.toLowerCase(Locale.ROOT).indexOf(phrase.toLowerCase(Locale.ROOT));
            text = at > 0 && at + phrase.length() <= text.length()
                    ? text.substring(0, at) + text.substring(at + phrase.length())
                    : text;
        }
        Matcher prefix = PREFIX.matcher(text);
        if (!prefix.lookingAt()) {
            return new Label(text, "");
        }
        String name = Texts.fold(requireNonNullElse(prefix.group(1), ""));
        return name.isEmpty() || profiles.words(Property.PREFIX).contains(name)
                ? new Label(text.substring(prefix.end()), name)
                : new Label(text, "");
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayList::new));
    }

    private static OptionalInt year(String word) {
        return Years.parse(word).isPresent() ? Years.parse(word) : Years.parseSplit(word);
    }

    /** Takes "Last avail. yr" or "Year - 1" off the end, and gives the years before the last. */
    private OptionalInt takeRelativeYear(List<String> words, String text) {
        Matcher back = YEARS_BACK.matcher(text);
        boolean counted = back.find();
        int end = words.size() - (counted ? 1 : 0);
        for (int start = Math.max(1, end - LONGEST_SUFFIX); start < end; start++) {
            String phrase = Texts.fold(String.join("", words.subList(start, end)));
            if (profiles.words(Property.LATEST_YEAR).contains(phrase)
                    || (counted && profiles.words(Property.EARLIER_YEAR).contains(phrase))) {
                words.subList(start, words.size()).clear();
                return OptionalInt.of(counted ? Integer.parseInt(back.group(1)) : 0);
            }
        }
        return OptionalInt.empty();
    }

    private Unit unitAtEnd(List<String> words) {
        Unit unit = Unit.NONE;
        for (int i = words.size() - 1; i >= 0 && units.ofWord(words.get(i)).isPresent(); i--) {
            unit = unit.and(units.ofWord(words.get(i)).orElseThrow());
        }
        return unit;
    }

    private @Nullable Meaning lookUp(List<String> words, Label label) {
        String key = Texts.fold(String.join("", words));
        if (assigned.containsKey(key)) {
            return assigned.get(key);
        }
        // A tag with its prefix means what its taxonomy says, and nothing else.
        List<Profile> own = label.prefix().isEmpty()
                ? active
                : profiles.all.stream()
                        .filter(profile -> profile.all(Property.PREFIX).stream()
                                .map(Texts::fold)
                                .anyMatch(label.prefix()::equals))
                        .flatMap(profile -> profiles.lineage(profile).stream())
                        .toList();
        if (isIgnored(key, own)) {
            return null;
        }
        Meaning meaning = find(key, own, true);
        if (meaning != null || !label.prefix().isEmpty()) {
            return meaning;
        }
        if (filter(key).isPresent()) {
            return Meaning.of(key, Role.Marker.FILTER, 1, profile().source());
        }
        if (OWN_NAMES.containsKey(key)) {
            return requireNonNullElse(find(key, List.of(profiles.general()), false), OWN_NAMES.get(key));
        }
        meaning = find(key, profiles.all, false);
        return meaning == null && present.isEmpty() ? find(key, profiles.all, true) : meaning;
    }

    private boolean isIgnored(String key, List<Profile> own) {
        for (Profile profile : own) {
            for (Profile.Entry entry : profile.entries.getOrDefault(key, List.of())) {
                if (entry.role().isEmpty() && applies(entry)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean applies(Profile.Entry entry) {
        return entry.beside().isEmpty()
                || present.filter(keys -> keys.contains(entry.beside())).isPresent();
    }

    /** The meaning in the first of these profiles that has one. The figures of a table's own profiles rank first. */
    private @Nullable Meaning find(String key, List<Profile> among, boolean own) {
        for (Profile profile : among) {
            List<Profile.Entry> listed = profile.entries.get(key);
            List<Profile.Entry> entries = listed == null
                    ? List.of()
                    : listed.stream()
                            .filter(entry -> entry.role().isPresent()
                                    && applies(entry)
                                    && (own || !entry.traits().contains(Trait.OWN)))
                            .sorted(Comparator.comparing(entry -> entry.traits().contains(Trait.SUM)))
                            .toList();
            if (!entries.isEmpty()) {
                Role role = entries.get(0).role().orElseThrow();
                int place = own && role instanceof Role.Figure
                        ? among.indexOf(profile)
                        : profiles.all.size() + profiles.all.indexOf(profile);
                List<Formula.Term> terms = entries.stream()
                        .flatMap(entry -> term(entry, place).stream())
                        .toList();
                return new Meaning(key, role, rank(entries.get(0), place), profile.source(), terms);
            }
        }
        return null;
    }

    private static Optional<Formula.Term> term(Profile.Entry entry, int place) {
        return entry.role()
                .flatMap(Role::fieldOf)
                .map(field -> new Formula(field, entry.formula(), rank(entry, place), entry.required(), entry.traits()))
                .map(formula -> new Formula.Term(formula, entry.sign(), entry.isRequired()));
    }

    private static int rank(Profile.Entry entry, int place) {
        return (entry.traits().contains(Trait.NEAR) ? NEAR : 0) + place * RANKS_A_PROFILE + entry.index() + 1;
    }
}
