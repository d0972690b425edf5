package org.equirange.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.equirange.app.workspace.Workspace;
import org.equirange.cli.Uses.Shared;
import org.equirange.support.Refusal;
import org.equirange.web.PageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Uses(Shared.DATABASE)
@Command(description = "Open a page on which to start, review and run the studies of a folder.", footer = """

        Only this computer can reach the page, and only at the address that is printed. Stop it with Ctrl+C.
        The database is db/equirange in the folder, unless --db names another.

        Example:
          equirange serve clients/acme""")
final class ServeCommand implements Subcommand {
    private static final int MAX_PORT = 65_535;

    @Parameters(
            arity = "0..1",
            paramLabel = "FOLDER",
            description = "Where the studies and their files are (default: the current folder).")
    private String folder = ".";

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

    @Override
    public int run(GlobalOptions globals) throws IOException {
        if (port < 0 || port > MAX_PORT || megabytes < 1) {
            throw Refusal.usage("--port must be from 1 to " + MAX_PORT + ", and --max-upload at least 1.");
        }
        Path root = globals.base().resolve(folder);
        Workspace workspace = new Workspace(root, globals.storeIn(root));
        try (PageServer server = new PageServer(workspace, port, megabytes)) {
            globals.print("The page is at " + server.address()
                    + "\nKeep this window open while you use it. Ctrl+C stops it.\n");
            globals.out().flush();
            if (globals.isWatched() && !noBrowser) {
                openBrowser(server.address(), globals.messages());
            }
            new CountDownLatch(1).await();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return 0;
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
