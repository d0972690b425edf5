package org.equirange.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.app.RegressRequest;
import org.equirange.app.ResearchAnswer;
import org.equirange.cli.Uses.Shared;
import org.equirange.finance.regression.Dimension;
import org.equirange.study.CsvDialect;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Regress return on equity on its volatility, or any stored variables.", footer = """

        Variables: roe, roe_volatility, mean_roe, fcfe_volatility, mean_fcfe, erp, cost_of_equity, mve, beta, alpha,
        year, each field, each indicator and each column of panel.keep; also x/y, log(x) and lag(x).
        Groups: firm, industry, country, year.

        Examples:
          equirange regress --cluster firm,year --winsorise 1%%
          equirange regress roe roe_volatility "log(total_assets)" --effects firm,year --cluster firm
          equirange regress --between --where "mean_roe>0" --by industry --format latex
          equirange regress roe "lag(erp)" --where "industry!=60,61" --describe
          equirange regress invest value capital --from grunfeld.csv""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class RegressCommand implements Subcommand {
    private enum Format {
        TEXT,
        CSV,
        LATEX
    }

    @Parameters(
            arity = "0..*",
            paramLabel = "VARIABLE",
            description = "The outcome, then the regressors (default: roe roe_volatility).")
    private List<String> variables = new ArrayList<>();

    @Option(names = "--effects", split = ",", paramLabel = "GROUP", order = 1, description = "Fixed effects.")
    private List<Dimension> effects = new ArrayList<>();

    @Option(names = "--between", order = 2, description = "Regress the firms' means.")
    private boolean between;

    @Option(names = "--robust", order = 3, description = "White's standard errors (default: plain).")
    private boolean robust;

    @Option(
            names = "--cluster",
            split = ",",
            paramLabel = "GROUP",
            order = 4,
            description = "Cluster standard errors by one or two groups.")
    private List<Dimension> clusters = new ArrayList<>();

    @Option(
            names = {"--winsorise", "--winsorize"},
            paramLabel = "SHARE",
            order = 5,
            description = "Pull in this share at each end of each variable.")
    private String winsorise = "0";

    @Option(
            names = "--where",
            paramLabel = "SCREEN",
            order = 6,
            description = "Keep rows where, say, net_income>0 or country!=US,CA; may be repeated.")
    private List<String> screens = new ArrayList<>();

    @Option(names = "--by", paramLabel = "GROUP", order = 7, description = "One regression for each group.")
    private @Nullable Dimension by;

    @Option(names = "--format", paramLabel = "text|csv|latex", order = 8, description = "The table's form.")
    private Format format = Format.TEXT;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            order = 9,
            description = "Take the variables from a table's columns, not a stored run.")
    private @Nullable String file;

    @Option(
            names = "--firm",
            paramLabel = "COLUMN",
            order = 10,
            description = "With --from, the column of firms (default: firm or firm_id).")
    private @Nullable String firmColumn;

    @Option(
            names = "--year",
            paramLabel = "COLUMN",
            order = 11,
            description = "With --from, the column of years (default: year).")
    private @Nullable String yearColumn;

    @Option(
            names = "--describe",
            order = 12,
            description = "Give the sample's means, deviations, quartiles and correlations instead.")
    private boolean describe;

    @Override
    public int run(GlobalOptions globals) {
        RegressRequest request = new RegressRequest(
                variables, effects, between, robust, clusters, winsorise, screens, Optional.ofNullable(by), describe);
        Map<Dimension, String> headers = new EnumMap<>(Dimension.class);
        Optional.ofNullable(firmColumn).ifPresent(header -> headers.put(Dimension.FIRM, header));
        Optional.ofNullable(yearColumn).ifPresent(header -> headers.put(Dimension.YEAR, header));
        if (file == null && !headers.isEmpty()) {
            throw Refusal.usage(
                    "--firm and --year name columns of the table that --from gives. To select years of a run, write --where \"year>=2015\".");
        }
        ResearchAnswer answer = file == null
                ? globals.store().withRun(request::on)
                : request.on(globals.base().resolve(file), headers);
        answer.warnings().forEach(globals::warn);
        return format == Format.LATEX && !globals.wantsJson()
                ? globals.print(answer.latex())
                : globals.print(answer, format == Format.CSV, CsvDialect.STANDARD);
    }
}
