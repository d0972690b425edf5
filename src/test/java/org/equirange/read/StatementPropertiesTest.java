package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StatementPropertiesTest extends PropertyFixture {
    @Property(seed = "21", tries = 300)
    void anyStatementGivesItsFieldsBack(@ForAll long seed) throws IOException {
        InventedStatements invented = new InventedStatements(new Random(seed));
        Path file = invented.write(folder);

        Panels read = Panels.read(List.of(file));

        String shown = file.toString().endsWith(".csv") ? Files.readString(file) : "a workbook";
        invented.figures.forEach((field, amounts) -> assertThat(InventedStatements.YEARS.stream()
                        .map(year -> read.figure("F", field, year).orElse(Double.NaN)))
                .as("%s of%n%s", field, shown)
                .containsExactlyElementsOf(amounts));
        assertThat(read.problems()).as("%s", shown).allMatch(problem -> problem.code() == Problem.Code.ASSUMED);
    }

    @Property(seed = "22", tries = 200)
    void aMistypedFigureInsideASumIsReported(@ForAll long seed) throws IOException {
        InventedStatements invented = new InventedStatements(new Random(seed));
        int year = invented.mistype();

        Panels read = Panels.read(List.of(invented.write(folder)));

        assertThat(read.problems())
                .filteredOn(problem -> problem.message().contains("its lines add up to"))
                .singleElement()
                .matches(problem -> problem.code() == Problem.Code.INCONSISTENT
                        && problem.message().contains(String.valueOf(year)));
    }
}
