package org.equirange.batch.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.report.diff.SideBySide;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.runs.Alarm;

/** Looks for amounts that are in another unit than in the last run: those of a tested party, or most of the panel's. */
record ScaleChanges(StoredRun before, StoredRun after) {
    /** Units differ by ten or more. No restatement moves most of a year's amounts so far. */
    private static final double OF_A_YEAR = 9;

    /** One field, or one year against the next, can move tenfold for good reasons. */
    private static final double OF_A_FIELD = 90;

    private static final int SAMPLE = 200;

    List<Alarm> find() {
        StoredPanel old = before.panel();
        StoredPanel now = after.panel();
        if (PanelTables.FIRMS.isSame(old.database(), old.snapshot(), now.snapshot())) {
            return List.of();
        }
        List<String> parties = after.outcomes().stream()
                .flatMap(Alarms::parties)
                .distinct()
                .flatMap(id -> old.find(id).flatMap(then -> now.find(id).flatMap(firm -> change(then, firm))).stream())
                .toList();
        String since = "Since run " + before.run().id() + ", the amounts of ";
        String remedy =
                " Check the unit of the export, and set unit in the file's entry if the file does not state it.";
        List<String> examples = ofPanel(old, now);
        return Stream.of(
                        Alarms.alarm(
                                Alarm.Code.SCALE_CHANGED,
                                parties,
                                since + "a tested party changed scale: " + RunSentences.some(parties) + "." + remedy),
                        examples.stream()
                                .findFirst()
                                .map(example -> new Alarm(
                                        Alarm.Code.SCALE_CHANGED,
                                        since + "most firms changed scale, such as " + example + "." + remedy)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The changes in an even sample of the firms that differ; none unless they stand for most firms of both runs. */
    private static List<String> ofPanel(StoredPanel old, StoredPanel now) {
        AtomicLong common = new AtomicLong();
        AtomicLong differing = new AtomicLong();
        List<String> sample = new ArrayList<>();
        long step = Math.max(1, now.count() / SAMPLE);
        SideBySide.walk(old.digests(), now.digests(), now.database().idOrder(), (id, then, digest) -> {
            if (then.isPresent() && digest.isPresent()) {
                common.incrementAndGet();
                if (!then.equals(digest) && differing.getAndIncrement() % step == 0) {
                    sample.add(id);
                }
            }
        });
        if (2 * differing.get() <= common.get()) {
            return List.of();
        }
        Map<String, Firm> earlier = old.require(sample);
        Map<String, Firm> later = now.require(sample);
        List<String> changes = sample.stream()
                .flatMap(id -> change(requireNonNull(earlier.get(id)), requireNonNull(later.get(id))).stream())
                .toList();
        return 2L * changes.size() * differing.get() > sample.size() * common.get() ? changes : List.of();
    }

    /** An amount that shows a firm's change of scale, in words. */
    private static Optional<String> change(Firm before, Firm after) {
        List<Move> moves = new ArrayList<>();
        after.years().forEach(year -> before.year(year.year()).ifPresent(old -> moves.addAll(Move.all(old, year))));
        Stream<Move> inYears = moves.stream()
                .collect(groupingBy(Move::year, TreeMap::new, Collectors.toList()))
                .descendingMap()
                .values()
                .stream()
                .flatMap(year -> most(year, OF_A_YEAR).stream());
        Stream<Move> inFields =
                moves.stream().collect(groupingBy(Move::field, TreeMap::new, Collectors.toList())).values().stream()
                        .filter(field -> field.size() > 1 || field.get(0).field() == Field.REVENUE)
                        .flatMap(field -> most(field, OF_A_FIELD).stream());
        return Stream.of(
                        inYears, inFields, moves.isEmpty() ? acrossYears(before, after).stream() : Stream.<Move>empty())
                .flatMap(found -> found)
                .findFirst()
                .map(move -> after.id() + " (" + move.field().key() + " " + move.year() + " from "
                        + Figures.amount(move.before()) + " to " + Figures.amount(move.after()) + ")");
    }

    /** For a file of one year's accounts that has replaced the last year's. */
    private static Optional<Move> acrossYears(Firm before, Firm after) {
        return before.years().isEmpty() || after.years().isEmpty()
                ? Optional.empty()
                : most(
                        Move.all(
                                before.years().get(before.years().size() - 1),
                                after.years().get(0)),
                        OF_A_FIELD);
    }

    /** One of the moves, if over half of them go one way by this factor. */
    private static Optional<Move> most(List<Move> moves, double factor) {
        return Stream.<Predicate<Move>>of(move -> move.factor() >= factor, move -> move.factor() <= 1 / factor)
                .map(far -> moves.stream().filter(far).toList())
                .filter(far -> 2 * far.size() > moves.size())
                .map(far -> far.get(0))
                .findFirst();
    }

    /** An amount that both runs have, and that is zero in neither. */
    private record Move(Field field, int year, double before, double after) {
        static List<Move> all(FirmYear old, FirmYear now) {
            return Field.ALL.stream()
                    .filter(field -> field.isAmount() && (old.reported() & now.reported() & field.bit()) != 0)
                    .map(field -> new Move(field, now.year(), old.require(field), now.require(field)))
                    .filter(move -> move.before() != 0 && move.after() != 0)
                    .toList();
        }

        double factor() {
            return Math.abs(after / before);
        }
    }
}
