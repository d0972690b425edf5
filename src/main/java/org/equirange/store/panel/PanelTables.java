package org.equirange.store.panel;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Ols;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Capm;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.ValueInterval;
import org.equirange.finance.valuation.Warning;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.IndustryRange;
import org.equirange.read.PriceFile;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.VersionedTable;

/** The tables that describe a run's input and its panel. */
public final class PanelTables {
    public static final VersionedTable<Firm> FIRMS = new VersionedTable<>(
            "firms",
            "firm",
            new Columns<Firm>()
                    .add("firm_id", Firm::id)
                    .add("group_id", firm -> firm.text(Attribute.GROUP))
                    .add("figures", FirmCodec::encode));

    public static final VersionedTable<Valuation> VALUATIONS = new VersionedTable<>(
            "valuations",
            "valuation",
            new Columns<Valuation>()
                    .add("firm_id", v -> v.firm().id())
                    .add("name", v -> v.text(Attribute.NAME))
                    .add("industry", v -> v.text(Attribute.INDUSTRY))
                    .add("currency", v -> v.firm().text(Attribute.CURRENCY))
                    .add("year", Valuation::year)
                    .add("status", Valuation::status)
                    .add(
                            "warnings",
                            v -> v.warnings().isEmpty()
                                    ? ""
                                    : v.warnings().stream().map(Warning::name).collect(joining(" ")))
                    .add("years_used", v -> v.flows().size())
                    .add("fcfe", v -> v.cashFlow().map(Sample::mean))
                    .add("fcfe_volatility", v -> v.cashFlow().map(Sample::standardDeviation))
                    .add("beta", v -> v.capm().map(capm -> capm.beta().value()))
                    .add("beta_se", v -> v.risk().prices().map(Ols::slopeError))
                    .add("correlation", v -> v.risk().correlation().map(Estimate::value))
                    .add("correlation_source", v -> v.risk().correlation().map(Estimate::origin))
                    .add("alpha", Valuation::alpha)
                    .add("mve", Valuation::mve)
                    .add("cost_of_equity", Valuation::costOfEquity)
                    .add("erp", Valuation::erp)
                    .add("erp_permanent", Valuation::permanentErp)
                    .add("capm_cost_of_equity", v -> v.capm().map(Capm::costOfEquity))
                    .add("roe", v -> v.returnOnEquity().map(Sample::mean))
                    .add("roe_volatility", v -> v.returnOnEquity().map(Sample::standardDeviation))
                    .add("required_roe", Valuation::requiredRoe)
                    .add("excess_roe", Valuation::excessRoe)
                    .add("reason", Valuation::reason)
                    .add("alpha_source", v -> v.firmAlpha().map(FirmAlpha::basis))
                    .add("beta_source", v -> v.capm().map(capm -> capm.beta().origin()))
                    .add("beta_intercept", v -> v.risk().prices().map(Ols::intercept))
                    .add("beta_r2", v -> v.risk().prices().map(Ols::rSquared))
                    .add("beta_n", v -> v.risk().prices().map(Ols::n))
                    .add("accounting_beta", v -> v.risk().accounts().map(Ols::slope))
                    .add("accounting_correlation", v -> v.risk().accounts().map(Ols::correlation))
                    .add("market_volatility", v -> v.risk().marketVolatility())
                    .add("risk_free", v -> v.rates().riskFree())
                    .add("growth", v -> v.lutzRates().growth())
                    .add("industry_group", Valuation::industryGroup)
                    .add("operating_margin", v -> IndustryRange.pooled(Indicator.OPERATING_MARGIN, v))
                    .add("return_on_equity", v -> IndustryRange.pooled(Indicator.RETURN_ON_EQUITY, v))
                    .add("market_cap", v -> v.figure(Field.MARKET_CAP))
                    .add("segment", v -> v.firm().text(Attribute.SEGMENT))
                    .add("period_end", v -> v.periodEnd().map(LocalDate::toString))
                    .add(
                            "own_settings",
                            v -> v.ownSettings().stream().map(Field::key).collect(joining(" "))));

    public static final ListTable<InputFile> INPUTS = new ListTable<>(
            "inputs",
            "input_file",
            new Columns<InputFile>()
                    .add("kind", InputFile::kind)
                    .add("file", InputFile::file)
                    .add("bytes", InputFile::bytes)
                    .add("sha256", InputFile::sha256));

    public static final ListTable<SourceColumn> SOURCE_COLUMNS = new ListTable<>(
            "source_columns",
            "source_column",
            new Columns<SourceColumn>()
                    .add("file", SourceColumn::file)
                    .add("header", SourceColumn::header)
                    .add("field", SourceColumn::field)
                    .add("unit", SourceColumn::unit)
                    .add("sign_reversed", SourceColumn::reversed));

    public static final ListTable<PriceFile> PRICE_FILES = new ListTable<>(
            "price_files",
            "price_file",
            new Columns<PriceFile>()
                    .add("file", PriceFile::file)
                    .add("series", PriceFile::series)
                    .add("matches", PriceFile::matches));

    public static final ListTable<Problem> PROBLEMS = new ListTable<>(
            "problems",
            "problem",
            new Columns<Problem>()
                    .add("file", Problem::file)
                    .add("line", p -> p.line() == 0 ? "" : p.line())
                    .add("firm_id", Problem::firmId)
                    .add("year", p -> p.year() == 0 ? "" : p.year())
                    .add("column", Problem::column)
                    .add("value", Problem::value)
                    .add("code", Problem::code)
                    .add("message", Problem::message)
                    .add("dropped", Problem::dropped));

    public static final ListTable<ValueInterval> VALUE_INTERVALS = new ListTable<>(
            "value_intervals",
            "value_interval",
            new Columns<ValueInterval>()
                    .add("firm_id", ValueInterval::firmId)
                    .add("no_solution_share", ValueInterval::unsolvedShare)
                    .add("mve_low", v -> v.mve().map(Interval::low))
                    .add("mve_high", v -> v.mve().map(Interval::high))
                    .add("erp_low", v -> v.erp().map(Interval::low))
                    .add("erp_high", v -> v.erp().map(Interval::high)));

    public static final ListTable<PanelTotal> PANEL_TOTALS = new ListTable<>(
            "panel_totals",
            "panel_total",
            new Columns<PanelTotal>()
                    .add("kind", PanelTotal::kind)
                    .add("name", PanelTotal::name)
                    .add("n", PanelTotal::n)
                    .add("median", PanelTotal::median));

    public static final ListTable<IndustryRange> INDUSTRY_RANGES = new ListTable<>(
            "industry_ranges",
            "industry_range",
            new Columns<IndustryRange>()
                    .add("industry", IndustryRange::industry)
                    .add("indicator", IndustryRange::indicator)
                    .add("n", IndustryRange::n)
                    .add("min", IndustryRange::min)
                    .add("lower", IndustryRange::lower)
                    .add("median", IndustryRange::median)
                    .add("upper", IndustryRange::upper)
                    .add("max", IndustryRange::max));

    /** The tables whose rows belong to one snapshot. */
    public static final List<ListTable<?>> LISTS = Stream.<ListTable<?>>concat(
                    Stream.of(
                            INPUTS,
                            SOURCE_COLUMNS,
                            PRICE_FILES,
                            PROBLEMS,
                            PeerEstimates.MEDIANS,
                            PeerEstimates.ALPHAS,
                            VALUE_INTERVALS,
                            PANEL_TOTALS,
                            INDUSTRY_RANGES,
                            TieOutTable.TABLE),
                    Stream.concat(Stream.of(MethodTables.SLOTS), ListedTables.ALL.stream()))
            .toList();

    private PanelTables() {}
}
