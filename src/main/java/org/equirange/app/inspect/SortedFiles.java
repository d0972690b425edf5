package org.equirange.app.inspect;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Figures;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.SourceColumn;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.layout.Table;
import org.equirange.read.market.MarketFiles;
import org.equirange.read.market.MarketReader;
import org.equirange.read.plan.PanelPlanner;
import org.equirange.study.Inputs;
import org.equirange.support.Refusal;

/** A study's files, with any market series picked out from those that were given as a panel. */
public record SortedFiles(List<Path> panel, List<Series> series) {

    private static final int MAX_SHOWN = 10;

    /** A market file as one of the settings under {@code market} would read it. */
    public record Series(Path file, String setting, SourceColumn column, Collection<MonthlySeries> data) {
        public String describe() {
            List<YearMonth> months = data.stream()
                    .flatMap(series -> series.toMap().keySet().stream())
                    .distinct()
                    .sorted()
                    .toList();
            return "A market series for market." + setting + ": " + column.header() + ", read as " + column.unit()
                    + (setting.equals("prices") ? ", " + Figures.count(data.size(), "firm") : "") + ", "
                    + Figures.count(months.size(), "month") + " from " + months.get(0) + " to "
                    + months.get(months.size() - 1) + ".";
        }
    }

    public static SortedFiles of(Inputs inputs) {
        List<Path> panel = new ArrayList<>();
        List<Series> series = new ArrayList<>();

        List<Path> given = inputs.panel().files();
        for (Path file : given) {
            // The parts of an SEC data set can be read only together.
            if (InputFormat.isPartOfSet(file, given)) {
                panel.add(file);
                continue;
            }
            try {
                List<Table> tables = PanelPlanner.find(List.of(file), inputs.options());
                boolean datedOnly =
                        tables.stream().noneMatch(table -> table.layout().hasYears())
                                && tables.stream()
                                        .flatMap(table -> table.layout().columns().stream())
                                        .anyMatch(column -> column.role() == Role.Marker.PERIOD_END);
                (datedOnly ? guess(file, inputs) : Optional.<Series>empty())
                        .ifPresentOrElse(series::add, () -> panel.add(file));
            } catch (Refusal notPanel) {
                series.add(guess(file, inputs).orElseThrow(() -> notPanel));
            }
        }
        inputs.market()
                .forEach((setting, named) -> named.files().files().stream()
                        .limit(MAX_SHOWN)
                        .forEach(file -> series.add(read(
                                setting, new MarketFiles(List.of(file), named.column(), named.quoted()), inputs))));
        return new SortedFiles(panel, series);
    }

    /** Several firms' prices, else a yield if its header says so, else the market. */
    private static Optional<Series> guess(Path file, Inputs inputs) {
        Map<String, Series> readable = new HashMap<>();
        for (String setting : inputs.market().keySet()) {
            try {
                readable.put(
                        setting,
                        read(setting, new MarketFiles(List.of(file), Optional.empty(), Optional.empty()), inputs));
            } catch (Refusal notThisKind) {
                readable.remove(setting);
            }
        }
        Optional<Series> returns = Optional.ofNullable(readable.get("returns"));
        Optional<Series> prices = Optional.ofNullable(readable.get("prices"));
        return prices.filter(series -> series.data().size() > 1
                        && (returns.isEmpty()
                                || series.column()
                                        .header()
                                        .equals(returns.get().column().header())))
                .or(() -> Optional.ofNullable(readable.get("yields"))
                        .filter(series -> series.column().header().matches("(?i)d?gs\\d+|.*(yield|risk.?free).*")))
                .or(() -> returns)
                .or(() -> prices.filter(series -> series.data().size() > 1));
    }

    private static Series read(String setting, MarketFiles files, Inputs inputs) {
        MarketReader reader = inputs.marketReader();
        Collection<MonthlySeries> data = setting.equals("prices")
                ? reader.shareReturns(files).series()
                : List.of(setting.equals("returns") ? reader.returns(files) : reader.yields(files));
        return new Series(files.files().get(0), setting, reader.columns().get(0), data);
    }
}
