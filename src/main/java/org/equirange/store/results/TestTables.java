package org.equirange.store.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.range.Rule;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.ListTable;
import org.equirange.study.TestMethods;

/** The tables of a study's tests: those that all methods share, and those that each method's descriptor names. */
public final class TestTables {
    public static final ListTable<Outcome> TESTS = new ListTable<>(
            "tests",
            "test_conclusion",
            new Columns<Outcome>()
                    .add("test", Outcome::test)
                    .add("tested", Outcome::tested)
                    .add("year", Outcome::year)
                    .add("method", o -> o.method().key())
                    .add("indicator", o -> tablesOf(o).flatMap(method -> method.indicator(o.method())))
                    .add(
                            "rule",
                            o -> tablesOf(o)
                                    .flatMap(method -> method.rule(o.method()))
                                    .map(Rule::name))
                    .add("verdict", Outcome::verdict)
                    .add("adjustment", o -> o.finding().adjustment())
                    .add("failed", Outcome::failed)
                    .add("conclusion", o -> o.finding().conclusion())
                    .add("warnings", o -> Message.paragraph(o.finding().cautions()))
                    .add("currency", Outcome::currency)
                    .add("adjustment_before_tax", o -> o.finding().adjustmentBeforeTax())
                    .add("cross_check", o -> Message.paragraph(o.crossCheck())));

    /** The accept/reject matrix, with each reason in words. */
    public static final Projection<MatrixRow> COMPARABLES =
            new Projection<>(StoredMatrix.TABLE, StoredMatrix.exportedColumns());

    /** The cells of the tables that have no SQL table of their own. */
    public static final Exportable FIGURES = TestFigures.TABLE;

    private TestTables() {}

    /** The tables that descriptors name, each once. */
    public static List<ResultTable<?>> ofMethods() {
        return TestMethods.all(TestMethodTables.class).stream()
                .flatMap(method -> method.tables().stream())
                .distinct()
                .toList();
    }

    /** Every table that users can export. */
    public static List<Exportable> exported() {
        return Stream.<Exportable>concat(Stream.of(TESTS, COMPARABLES), ofMethods().stream())
                .toList();
    }

    /** Every SQL table behind those, and behind {@link StoredTests}. */
    public static List<ListTable<?>> stored() {
        List<ListTable<?>> tables = new ArrayList<>(List.of(TESTS, StoredMatrix.TABLE, TestFigures.TABLE));
        tables.addAll(List.of(StoredTests.STUDY, StoredTests.METHODS, StoredTests.RESULTS));
        ofMethods().forEach(table -> table.ownTable().ifPresent(tables::add));
        return tables;
    }

    /** A method's table, by the name under which it is exported. */
    public static ResultTable<?> named(String name) {
        return ofMethods().stream()
                .filter(table -> table.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    private static Optional<TestMethodTables> tablesOf(Outcome test) {
        return TestMethods.of(test.method(), TestMethodTables.class);
    }
}
