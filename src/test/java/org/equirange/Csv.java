package org.equirange;

import static org.assertj.core.api.Assertions.assertThat;

import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180Parser;
import com.opencsv.exceptions.CsvException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A CSV text as rows by header, read without any of the product's code. */
public record Csv(List<String> header, List<Map<String, String>> rows) {
    public static Csv of(Path file) {
        try {
            return of(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Csv of(String text) {
        try (CSVReader reader = new CSVReaderBuilder(new StringReader(text))
                .withCSVParser(new RFC4180Parser())
                .build()) {
            List<String[]> lines = reader.readAll();
            List<String> header = List.of(lines.get(0));
            return new Csv(
                    header,
                    lines.stream()
                            .skip(1)
                            .map(line -> {
                                assertThat(line).hasSameSizeAs(header);
                                return IntStream.range(0, line.length)
                                        .boxed()
                                        .collect(Collectors.toMap(header::get, i -> line[i]));
                            })
                            .toList());
        } catch (IOException | CsvException e) {
            throw new AssertionError(e);
        }
    }

    public Csv where(String column, String value) {
        assertThat(header).contains(column);
        return new Csv(
                header,
                rows.stream().filter(row -> row.get(column).equals(value)).toList());
    }

    public List<String> column(String name) {
        assertThat(header).contains(name);
        return rows.stream().map(row -> row.get(name)).toList();
    }

    /** A cell of the only row. */
    public String text(String name) {
        assertThat(rows).hasSize(1);
        return column(name).get(0);
    }

    public double number(String name) {
        return Double.parseDouble(text(name));
    }
}
