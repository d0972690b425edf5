package org.equirange.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.equirange.study.Documentation;
import org.equirange.study.StudyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuthorPartsTest {
    @TempDir
    Path folder;

    private StudyFile study(String documentation) {
        return new StudyFile(folder.resolve("study.yaml"), "panel: {files: [panel.csv]}\n" + documentation);
    }

    private static Documentation texts(StudyFile file) {
        return file.study().documentation().orElseThrow();
    }

    @Test
    void everyPartCanBeWrittenAndReadBack() {
        for (Optional<String> entity : List.of(Optional.<String>empty(), Optional.of("../SUB: DE"))) {
            StudyFile file = study("");
            List<AuthorParts.Part> parts = new AuthorParts(file, entity).parts();
            for (AuthorParts.Part part : parts) {
                file = new AuthorParts(file, entity).write(part.key(), "", "# " + part.key() + ": see notes.md");
            }

            assertThat(new AuthorParts(file, entity).parts())
                    .filteredOn(part -> !part.text().isEmpty())
                    .hasSameSizeAs(parts)
                    .allMatch(part -> part.text().equals("# " + part.key() + ": see notes.md"));
        }
    }

    @Test
    void aFileThatTwoEntitiesShareIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("both.md"), "Routine.");
        StudyFile file = study("documentation: {entities: {A: {business: both.md}, B: {business: ./both.md}}}\n");

        file = new AuthorParts(file, Optional.of("A")).write("business", "Routine.", "It resells.");
        StudyFile again = new AuthorParts(file, Optional.of("A")).write("business", "It resells.", "It resells pumps.");

        assertThat(again).isEqualTo(file);
        assertThat(texts(again).text("A", Documentation.Part.BUSINESS)).isEqualTo("It resells pumps.");
        assertThat(texts(again).text("B", Documentation.Part.BUSINESS)).isEqualTo("Routine.");
    }

    @Test
    void aTextThatWasChangedElsewhereIsNotOverwrittenAndABlankOneGivesWayToTheShared() {
        AuthorParts own = new AuthorParts(
                study("documentation: {rulings: None., entities: {A: {rulings: One.}}}\n"), Optional.of("A"));

        assertThatThrownBy(() -> own.write("rulings", "", "Two.")).hasMessageContaining("changed elsewhere");
        assertThat(texts(own.write("rulings", "One.", " ")).text("A", Documentation.Part.RULINGS))
                .isEqualTo("None.");
    }

    @Test
    void aTransactionBeginsWithAnyOfItsPartsAndCanBeRemoved() {
        StudyFile file = new AuthorParts(study(""), Optional.of("A")).write("transactions.0.amounts", "", "EUR 5");

        assertThat(texts(file).transactions("A"))
                .containsExactly(new Documentation.Transaction("Transactions under review", "", "EUR 5", ""));
        assertThat(texts(new AuthorParts(file, Optional.of("A")).withoutTransaction(0))
                        .transactions("A"))
                .isEmpty();
    }
}
