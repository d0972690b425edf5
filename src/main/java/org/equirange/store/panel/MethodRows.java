package org.equirange.store.panel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.finance.catalog.BlendMethod;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The stored methods with a row for each firm and method.
 *
 * @param family whose methods it holds; "" for all
 * @param figures the results that it has as columns
 */
public record MethodRows(String name, String family, List<String> figures) implements Exportable {
    public static final MethodRows METHODS = new MethodRows("methods", "", List.of(CrossCheck.VALUE, CrossCheck.RATE));

    public static final MethodRows BLEND = ofFamily(BlendMethod.NAME);
    public static final MethodRows PEERS = ofFamily(PeersMethod.NAME);

    /** One method's place in the arrays, with the index of each figure, or 0 for one that the run did not store. */
    private record Place(String method, int index, List<Integer> figures) {}

    private static MethodRows ofFamily(String family) {
        return details().stream()
                .filter(table -> table.family().equals(family))
                .findAny()
                .orElseThrow();
    }

    /** One table for each family's details. */
    public static List<MethodRows> details() {
        return Methods.known().stream()
                .map(method -> new MethodRows(
                        method.family().replace('-', '_') + "_details", method.family(), method.figures()))
                .distinct()
                .toList();
    }

    @Override
    public List<String> columns() {
        return Stream.of(List.of("firm_id", "method", "status"), figures, List.of("reason", "warnings"))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        List<Place> places = places(database, snapshot);
        List<String> columns = columns();
        if (!places.isEmpty()) {
            MethodTables.RESULTS
                    .pages(database, snapshot, IdRange.ALL)
                    .map(page -> page.map(version -> MethodTables.read(version.row())))
                    .forEachOrdered(page -> page.items()
                            .forEach(firm -> places.forEach(place -> each.accept(row(columns, firm, place)))));
        }
    }

    public List<Row> find(Database database, Snapshot snapshot, String firmId) {
        List<Place> places = places(database, snapshot);
        return MethodTables.RESULTS.find(database, snapshot, firmId).map(MethodTables::read).stream()
                .flatMap(firm -> places.stream().map(place -> row(columns(), firm, place)))
                .toList();
    }

    /** The keys of the methods that a snapshot has. */
    public List<String> methods(Database database, Snapshot snapshot) {
        return places(database, snapshot).stream().map(Place::method).toList();
    }

    /** Each firm in order, with its results under the named methods. */
    public Iterator<Page<Map.Entry<String, List<PanelResults.MethodResult>>>> byFirm(
            Database database, Snapshot snapshot, List<String> methods) {
        List<Place> places = places(database, snapshot).stream()
                .filter(place -> methods.contains(place.method()))
                .sorted(Comparator.comparingInt(place -> methods.indexOf(place.method())))
                .toList();
        List<String> columns = columns();
        return MethodTables.RESULTS
                .pages(database, snapshot, IdRange.ALL)
                .map(page -> page.map(version -> {
                    MethodTables.Packed firm = MethodTables.read(version.row());
                    Stream<Row> rows = places.stream().map(place -> row(columns, firm, place));
                    return Map.entry(
                            firm.firmId(), rows.map(PanelResults::methodResult).toList());
                }))
                .iterator();
    }

    private List<Place> places(Database database, Snapshot snapshot) {
        List<MethodTables.Slot> slots = MethodTables.slots(database, snapshot);
        Map<List<String>, Integer> indexes = new HashMap<>();
        slots.forEach(slot -> indexes.put(List.of(slot.method(), slot.figure()), slot.figureIndex()));
        return slots.stream()
                .filter(slot ->
                        slot.figure().equals(CrossCheck.VALUE) && (family.isEmpty() || family.equals(slot.family())))
                .map(slot -> new Place(
                        slot.method(),
                        slot.methodIndex(),
                        figures.stream()
                                .map(figure -> indexes.getOrDefault(List.of(slot.method(), figure), 0))
                                .toList()))
                .toList();
    }

    private static Row row(List<String> columns, MethodTables.Packed firm, Place place) {
        List<@Nullable Object> values = new ArrayList<>(columns.size());
        values.add(firm.firmId());
        values.add(place.method());
        values.add(firm.statuses().get(place.index() - 1));
        for (int index : place.figures()) {
            values.add(index == 0 ? null : firm.figures().get(index - 1));
        }
        values.add(firm.reasons().get(place.index() - 1));
        values.add(firm.warnings().get(place.index() - 1));
        return new Row(columns, values);
    }
}
