package org.equirange.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOConsumer;
import org.equirange.app.workspace.RunningPage;
import org.equirange.app.workspace.Workspace;
import org.equirange.cli.Uses.Shared;
import org.equirange.support.Refusal;
import org.equirange.web.PageServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Uses(Shared.DATABASE)
@Command(
        description = "Open a page on which to set up, review, run and document the studies of a folder.",
        footer = """

        Only this computer can reach the page, and only at the address that is printed. Stop it on the page, or with Ctrl+C.
        The database is db/equirange in the folder, unless --db names another.

        Example:
          equirange serve clients/acme""")
final class ServeCommand implements Subcommand {
    private static final int MAX_PORT = 65_535;

    @Parameters(
            arity = "0..1",
            paramLabel = "FOLDER",
            description = "Where the studies and their files are (default: the current folder).")
    private @Nullable String folder;

    @Option(
            names = "--port",
            paramLabel = "N",
            order = 1,
            description = "The port to listen on (default: any free one).")
    private int port;

    @Option(
            names = "--max-upload",
            paramLabel = "MB",
            order = 2,
            description = "The most that one upload may hold (default: 200).")
    private int megabytes = 200;

    @Option(names = "--no-browser", order = 3, description = "Print the address without opening it.")
    private boolean noBrowser;

    @Option(
            names = "--desktop",
            order = 4,
            description =
                    "As a double click does: use the folder Equirange in your home folder unless one is named, and bring back its page if that is running.")
    private boolean desktop;

    @Override
    public int run(GlobalOptions globals) throws IOException {
        if (port < 0 || port > MAX_PORT || megabytes < 1) {
            throw Refusal.usage("--port must be from 1 to " + MAX_PORT + ", and --max-upload at least 1.");
        }
        Path root = folder != null
                ? globals.base().resolve(folder)
                : desktop ? Files.createDirectories(globals.home().resolve("Equirange")) : globals.base();
        Workspace workspace = new Workspace(root, globals.storeIn(root));
        try {
            if (desktop) {
                serveOnce(workspace, globals);
            } else {
                serve(workspace, globals, address -> {});
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private void serveOnce(Workspace workspace, GlobalOptions globals) throws IOException, InterruptedException {
        try (RunningPage page = new RunningPage(workspace)) {
            Optional<String> running = page.findOrClaim();
            if (running.isPresent()) {
                show(running.get(), "It was open already.", globals);
                return;
            }
            try {
                serve(workspace, globals, page::announce);
            } finally {
                page.withdraw();
            }
        }
    }

    private void serve(Workspace workspace, GlobalOptions globals, IOConsumer<String> started)
            throws IOException, InterruptedException {
        try (PageServer server = new PageServer(workspace, port, megabytes)) {
            started.accept(server.address());
            show(
                    server.address(),
                    "Keep this window open while you use it. Quit on the page, or Ctrl+C, stops it.",
                    globals);
            server.awaitQuit();
        }
    }

    private void show(String address, String advice, GlobalOptions globals) throws IOException {
        globals.print("The page is at " + address + "\n" + advice + "\n");
        globals.out().flush();
        if ((globals.isWatched() || desktop) && !noBrowser) {
            openBrowser(address, globals.messages());
        }
    }

    private static void openBrowser(String address, Messages messages) {
        String system = System.getProperty("os.name");
        List<String> command = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            messages.note("No browser could be started. Copy the address into one.");
        }
    }
}
