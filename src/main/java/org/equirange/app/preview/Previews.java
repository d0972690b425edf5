package org.equirange.app.preview;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.app.inspect.Inspection;
import org.equirange.app.inspect.PanelOverview;
import org.equirange.app.workspace.Workspace;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.panel.MonthlySeries;
import org.equirange.pricing.Affiliates;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/** Reads a study's files as a run would, and keeps the last that it read until they or their settings change. */
public final class Previews implements AutoCloseable {
    /** How a study's files were read. */
    public record Panel(PanelOverview overview, PanelCodes codes) {}

    private record Loaded(Panel panel, Affiliates firms, Market market) {}

    private List<Object> key = List.of();
    private Supplier<Loaded> loaded = () -> {
        throw new IllegalStateException("Nothing was read");
    };
    private Optional<PackedFirms> packed = Optional.empty();

    /** Throws what a run would say of files that it cannot read. */
    public synchronized Panel panel(Study study) {
        return load(study).panel();
    }

    /** Carries out one entry of a study's tests. The panel must not be used once this has returned. */
    public synchronized <T> T test(Study study, int entry, Function<TestPreview, T> reader) {
        Loaded read = load(study);
        read.panel().overview().objection().ifPresent(objection -> {
            throw objection;
        });
        return reader.apply(new TestPreview(
                study.tests().get(entry), read.firms(), new Valuer(study.assumptions(), read.market(), Peers.NONE)));
    }

    @Override
    public synchronized void close() {
        packed.ifPresent(PackedFirms::close);
        packed = Optional.empty();
        key = List.of();
    }

    private Loaded load(Study study) {
        List<Object> wanted = new ArrayList<>(Stream.of("panel", "entities", "market", "valuation")
                .map(section -> Json.line(study.settings().getOrDefault(section, "")))
                .toList());
        for (Path path : Workspace.inputFiles(study)) {
            wanted.add(List.of(path, path.toFile().length(), path.toFile().lastModified()));
        }
        if (!wanted.equals(key)) {
            close();
            try {
                Loaded read = read(study);
                loaded = () -> read;
            } catch (Refusal unreadable) {
                // A file that another program holds may be free the next time.
                if (unreadable.getCause() != null) {
                    throw unreadable;
                }
                loaded = () -> {
                    throw unreadable;
                };
            }
            key = wanted;
        }
        return loaded.get();
    }

    private Loaded read(Study study) {
        Inputs inputs = study.inputs();
        ExchangeRates rates =
                inputs.marketReader().exchangeRates(inputs.exchangeRates().files());
        List<Affiliates.Member> entities = study.resolved().entities();
        PanelCodes codes =
                new PanelCodes(entities.stream().map(Affiliates.Member::id).collect(Collectors.toSet()));
        PackedFirms firms = new PackedFirms();
        packed = Optional.of(firms);
        Consumer<Firm> pack = firms::add;
        Inspection inspection = new Inspection(
                PanelReader.plan(inputs.panel().files(), inputs.options()),
                study.assumptions(),
                rates,
                pack.andThen(codes::add));
        firms.cameFrom(inspection.columns());
        return new Loaded(
                new Panel(PanelOverview.of(inspection, study.assumptions().window()), codes),
                Affiliates.of(firms, entities),
                new Market(MonthlySeries.EMPTY, MonthlySeries.EMPTY, rates));
    }
}
