package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.read.plan.PanelPlan;
import org.equirange.study.Study;
import org.equirange.support.Refusal;

/** A panel read whole, with the check that no row went missing. */
record Panels(List<Firm> firms, List<Problem> problems, Optional<String> objection) {
    static Panels read(List<Path> files, String... settings) {
        PanelOptions options = settings.length == 0
                ? PanelOptions.DEFAULT
                : Study.of(
                                List.of("panel.csv"),
                                Stream.of(settings)
                                        .map(setting -> "panel." + setting)
                                        .toList(),
                                Path.of("").toAbsolutePath())
                        .inputs()
                        .options();
        return read(files, options);
    }

    static Panels read(List<Path> files, PanelOptions options) {
        PanelPlan plan = PanelReader.plan(files, options);
        Panels whole = read(plan, Integer.MAX_VALUE);
        if (files.stream().allMatch(file -> file.toFile().length() < 20_000)) {
            assertThat(read(plan, 40)).as("read in many parts").isEqualTo(whole);
        }
        return whole;
    }

    private static Panels read(PanelPlan plan, long partBytes) {
        try (PanelReader reader = new PanelReader(plan, Comparator.naturalOrder(), rows -> {}, partBytes)) {
            Panels panel = new Panels(
                    new ArrayList<>(),
                    new ArrayList<>(),
                    reader.parsed().objection().map(Refusal::getMessage));
            AtomicLong used = new AtomicLong();
            reader.forEach(item -> {
                item.firm().ifPresent(panel.firms::add);
                panel.problems.addAll(item.problems());
                used.addAndGet(item.rowsUsed());
            });
            assertThat(used.get()
                            + panel.problems.stream().filter(Problem::dropped).count())
                    .as("rows used and dropped")
                    .isEqualTo(reader.parsed().rows());
            return panel;
        }
    }

    static Panels of(Path folder, String csv, String... settings) {
        return read(List.of(new Cli(folder).write("panel.csv", csv)), settings);
    }

    /** Each text is a file, named a.csv, b.csv and so on. */
    static Panels of(Path folder, List<String> texts, String... settings) {
        return read(
                IntStream.range(0, texts.size())
                        .mapToObj(i -> new Cli(folder).write((char) ('a' + i) + ".csv", texts.get(i)))
                        .toList(),
                settings);
    }

    Firm firm(String id) {
        return firms.stream()
                .filter(firm -> firm.id().equals(id))
                .findAny()
                .orElseThrow(() -> new AssertionError(id + " is not among " + firms));
    }

    OptionalDouble figure(String id, Field field, int year) {
        return firm(id).figure(field, year);
    }

    List<Integer> years(String id) {
        return firm(id).years().stream().map(FirmYear::year).toList();
    }

    List<Problem.Code> codes() {
        return problems.stream().map(Problem::code).toList();
    }
}
