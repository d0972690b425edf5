package org.equirange.batch.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.equirange.batch.item.ParsedPanel;
import org.equirange.batch.item.SourceChanges;
import org.equirange.panel.Market;
import org.equirange.panel.VendorSearch;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.market.MarketReader;
import org.equirange.read.market.ShareReturns;
import org.equirange.read.pipeline.PanelAssembler;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.read.pipeline.VendorSearchReader;
import org.equirange.read.plan.TablePlan;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.FileRows;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.PartFingerprints;
import org.equirange.store.panel.SourceDigests;
import org.equirange.store.panel.VendorSearches;
import org.equirange.store.table.Snapshot;
import org.equirange.study.Study;
import org.equirange.support.Progress;
import org.equirange.support.Sha256;

/** A run's look at its files before any firm is stored: it refuses unusable input, and records what was read. */
public record InputCheck(RunContext context) {
    /** Returns the share returns by firm. */
    public ShareReturns accept(ParseResult parsed) {
        InputSet inputs = context.inputs();
        MarketReader markets = context.study().inputs().marketReader();
        Market market = new Market(
                markets.returns(inputs.returns()),
                markets.yields(inputs.yields()),
                markets.exchangeRates(inputs.exchangeRates()));
        ShareReturns shareReturns = markets.shareReturns(inputs.prices());
        List<VendorSearch> searches = VendorSearchReader.read(inputs.panel());
        inputs.requireUnchanged();
        parsed.objection().ifPresent(objection -> {
            throw objection;
        });
        Database database = context.database();
        Snapshot snapshot = context.snapshot();
        context.panel().describe(market, parsed.rows());
        recordFiles(snapshot.id());
        List<SourceColumn> columns = new ArrayList<>(parsed.columns());
        columns.addAll(markets.columns());
        PanelTables.SOURCE_COLUMNS.replace(database, snapshot, columns);
        FileRows.store(database, snapshot, rowsByFile(parsed));
        VendorSearches.store(database, snapshot, searches);
        PanelTables.PRICE_FILES.replace(database, snapshot, shareReturns.files(parsed::looksFor));
        SortedMap<Long, Problem> problems = new TreeMap<>();
        Stream.concat(markets.problems().stream(), shareReturns.unmatched(parsed::looksFor).stream())
                .forEach(problem -> problems.put((long) problems.size(), problem));
        PanelTables.PROBLEMS.put(database, snapshot, problems);
        return shareReturns;
    }

    /** A file of statements counts its periods and not its lines, so it is left out. */
    private Map<String, Long> rowsByFile(ParseResult parsed) {
        Map<Path, String> names = InputFiles.names(context.inputs().panel());
        Map<String, Long> rows = new HashMap<>();
        for (int i = 0; i < parsed.plan().tables().size(); i++) {
            TablePlan table = parsed.plan().table(i);
            String name = names.get(table.table().grid().source().file());
            if (name != null
                    && !table.isEntity()
                    && table.table().layout().statement().isEmpty()) {
                rows.merge(name, parsed.rows(i), Long::sum);
            }
        }
        return rows;
    }

    /** {@code parsed} is the snapshot whose run parsed these files. */
    void recordFiles(long parsed) {
        InputSet inputs = context.inputs();
        Snapshot snapshot = context.snapshot();
        PanelTables.INPUTS.replace(context.database(), snapshot, inputs.files());
        new PartFingerprints(
                        inputs.inputFingerprint(context.study()), inputs.valuationFingerprint(context.study()), parsed)
                .store(context.database(), snapshot);
    }

    public static PanelReader parse(Study study, InputSet inputs, Comparator<String> idOrder, Progress progress) {
        progress.start("Reading rows", 0);
        return new PanelReader(inputs.plan(study), idOrder, progress::advance);
    }

    /** Parses and sorts the files in this process. */
    public ParsedPanel readHere() {
        PanelReader reader = context.readAhead()
                .map(CompletableFuture::join)
                .orElseGet(() -> parse(
                        context.study(), context.inputs(), context.database().idOrder(), context.progress()));
        try {
            ShareReturns shareReturns = accept(reader.parsed());
            context.progress().start("Storing firms", reader.parsed().rows());
            PanelAssembler assembler =
                    new PanelAssembler(reader.parsed(), context.panel().exchangeRates());
            return new ParsedPanel(
                    reader.firmRows(), assembler, shareReturns, Optional.of(changes(assembler)), reader::close);
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** A step that was interrupted has changed some stored rows already, so after a restart it goes through every firm. */
    private SourceChanges changes(PanelAssembler assembler) {
        Optional<LastRun> last = context.last().filter(run -> context.panel().countRows() == 0);
        return new SourceChanges(
                Sha256.start()
                        .digest((context.inputs().readingFingerprint(context.study()) + assembler.fingerprint())
                                .getBytes(UTF_8)),
                last.flatMap(earlier ->
                        SourceDigests.of(context.database(), earlier.run().snapshot())),
                last.filter(LastRun::sameValuation).map(same -> same.run().snapshot()));
    }

    /** Duplicates can leave nothing of rows that looked usable, which shows only once the firms are stored. */
    void requireAnyYear() {
        if (!context.panel().hasAnyYear()) {
            throw ParseResult.noUsableRow(
                    context.inputs().files().get(0).file(), context.inputs().plan(context.study()));
        }
    }
}
