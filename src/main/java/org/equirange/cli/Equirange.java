package org.equirange.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.equirange.app.Explanations;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
        name = "equirange",
        sortOptions = false,
        synopsisSubcommandLabel = "COMMAND",
        description = "Values firms from their accounts and tests subsidiaries against arm's-length ranges.",
        footer = """

                Examples:
                  equirange run input/sample/study.yaml
                  equirange run financials.csv --set valuation.growth=1.5%%
                  equirange compare SUB-DE --set rule=india
                  equirange explain PRIN-NL
                  equirange calc lutz cash_flow=10 volatility=5 risk_free=5%%

                Exit codes: 0 done; 1 the machine failed; 2 bad command or setting; 3 unusable input;
                4 outside a range, with --fail-on-outside; 5 database busy, unreachable or damaged;
                6 an alarm, with --fail-on-alarm.""")
public final class Equirange {
    /** The exit code for a tested firm outside its range. */
    static final int OUTSIDE = 4;

    private static final int HELP_WIDTH = 100;

    @Mixin
    private final GlobalOptions globals;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            order = 100,
            description = "Show the version.")
    boolean version;

    private Equirange(GlobalOptions globals) {
        this.globals = globals;
    }

    public static void main(String[] arguments) {
        System.exit(run(ProcessEnvironment.ofProcess(), arguments));
    }

    /** Runs one command and returns its exit code. */
    public static int run(ProcessEnvironment process, String... arguments) {
        GlobalOptions globals = new GlobalOptions(process);
        try {
            int exitCode = new Equirange(globals).execute(arguments);
            process.out().flush();
            return exitCode;
        } catch (ParameterException e) {
            List<String> near =
                    e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
            String guess = near.isEmpty() ? "" : "\nDid you mean " + near.get(0) + "?";
            String command = e.getCommandLine().getCommandSpec().qualifiedName();
            globals.messages().error(complaint(e) + guess + "\nSee \"" + command + " --help\".", null);
            return Refusal.Fault.USAGE.exitCode();
        } catch (Exception | OutOfMemoryError e) {
            return fail(globals.messages(), e);
        }
    }

    /** What follows an unknown option may be a password, so only the option's name is repeated. */
    private static String complaint(ParameterException failure) {
        if (failure instanceof UnmatchedArgumentException unmatched) {
            Optional<String> option = unmatched.getUnmatched().stream()
                    .filter(word -> word.matches("(?s)--?\\p{L}.*"))
                    .findFirst();
            if (option.isPresent()) {
                return "Unknown option: '" + option.get().replaceFirst("(?s)[=:].*|(?<=^-[pP]).+", "") + "'";
            }
        }
        return String.valueOf(failure.getMessage());
    }

    private static int fail(Messages messages, Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof IOException
                && "Broken pipe".equals(root.getMessage())
                && Explanations.known(failure).isEmpty()) {
            // Whoever read the output has all they want, as with "| head".
            return 0;
        }
        Refusal refusal = failure instanceof InvalidPathException path
                ? Refusal.usage(
                        "\"" + path.getInput() + "\" cannot be a path here. If it has accents, use a UTF-8 locale.")
                : Explanations.known(failure).orElse(Explanations.unforeseen(root, "\nAdd --verbose for details."));
        messages.error(refusal.getMessage(), failure);
        return refusal.kind().exitCode();
    }

    private int execute(String[] arguments) throws IOException {
        CommandLine line = new CommandLine(this);
        line.getCommandSpec().version("equirange " + Resources.version());
        Map<String, Supplier<Subcommand>> commands = commands();
        // Each command costs start-up time to describe, so the one that is named is the only one added.
        boolean named = arguments.length > 0 && commands.containsKey(arguments[0]);
        commands.forEach((name, command) -> {
            if (!named || name.equals(arguments[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH);
        List<CommandLine> parsed = line.parseArgs(arguments).asCommandLineList();
        CommandLine last = parsed.get(parsed.size() - 1);
        if (version) {
            return globals.print(line.getCommandSpec().version()[0] + "\n");
        }
        if (globals.help || parsed.size() == 1) {
            last.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
            Uses.Shared.hideUnused(last);

            globals.print(
                    last.getCommand() instanceof CalcCommand calc
                            ? calc.help(last, globals)
                            : last.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return globals.help ? 0 : Refusal.Fault.USAGE.exitCode();
        }
        return last.<Subcommand>getCommand().run(globals);
    }

    private static Map<String, Supplier<Subcommand>> commands() {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand::new);
        commands.put("inspect", InspectCommand::new);
        commands.put("init", InitCommand::new);
        commands.put("compare", CompareCommand::new);
        commands.put("explain", ExplainCommand::new);
        commands.put("sensitivity", SensitivityCommand::new);
        commands.put("calc", CalcCommand::new);
        commands.put("export", ExportCommand::new);
        commands.put("report", ReportCommand::new);
        commands.put("review", ReviewCommand::new);
        commands.put("serve", ServeCommand::new);
        commands.put("document", DocumentCommand::new);
        commands.put("rules", RulesCommand::new);
        commands.put("runs", RunsCommand::new);
        commands.put("diff", DiffCommand::new);
        commands.put("pin", PinCommand::new);
        commands.put("prune", PruneCommand::new);
        commands.put("backup", BackupCommand::new);
        commands.put("restore", RestoreCommand::new);
        commands.put("verify", VerifyCommand::new);
        commands.put("generate", GenerateCommand::new);
        commands.put("regress", RegressCommand::new);
        commands.put("calibrate", CalibrateCommand::new);
        commands.put("backtest", BacktestCommand::new);
        commands.put("worker", WorkerCommand::new);
        commands.put("completion", CompletionCommand::new);
        return commands;
    }

    /** The whole command tree, for shell completion. */
    static CommandLine describe(GlobalOptions globals) {
        CommandLine line = new CommandLine(new Equirange(globals));
        commands().forEach((name, command) -> line.addSubcommand(name, command.get()));
        return line;
    }
}
