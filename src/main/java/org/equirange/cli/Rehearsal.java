package org.equirange.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs the sample, documents it and looks at its pages, all in one process. The launchers have Java record the classes
 * that this loads, so that those commands start faster.
 */
public final class Rehearsal {
    private static final String STUDY = "study.yaml";
    private static final int MOST_PAGES = 12;
    private static final int PATIENCE_MILLIS = 60_000;
    private static final Pattern ADDRESS = Pattern.compile("http://\\S+");
    private static final Pattern LINK = Pattern.compile("<a [^>]*href=\"([^\"#]+)");

    private Rehearsal() {}

    /** Takes the sample's folder, and a new folder to work in. Only the run has to succeed. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectory(Path.of(arguments[1]).toAbsolutePath());
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                // With no other study in the folder, the pages that are opened show a run.
                if (file.endsWith(STUDY) || !file.toString().endsWith(".yaml")) {
                    Files.copy(file, folder.resolve(file.getFileName()));
                }
            }
        }
        int exitCode = command(folder, Writer.nullWriter(), "run", STUDY);
        command(folder, Writer.nullWriter(), "document", "SUB-DE", "--working-papers");
        try {
            browse(serve(folder));
        } catch (IOException | RuntimeException e) {
            Logger.getLogger(Rehearsal.class.getName()).log(Level.INFO, "The page is left out", e);
        }
        System.exit(exitCode);
    }

    /** Without the user's environment, which may name their own database. */
    private static int command(Path folder, Writer out, String... words) {
        return Equirange.run(new ProcessEnvironment(folder, Map.of(), out, Writer.nullWriter(), false), words);
    }

    /** Starts the page, which lasts as long as the process, and returns its address. */
    private static String serve(Path folder) {
        CompletableFuture<String> printed = new CompletableFuture<>();
        Writer out = new StringWriter() {
            @Override
            public void flush() {
                printed.complete(toString());
            }
        };
        new Thread(() -> {
                    command(folder, out, "serve", "--no-browser");
                    printed.complete("");
                })
                .start();
        String text = printed.orTimeout(PATIENCE_MILLIS, TimeUnit.MILLISECONDS).join();
        return ADDRESS.matcher(text).results().findFirst().orElseThrow().group();
    }

    /** Follows the page's own links, and opens one page of each kind. */
    private static void browse(String home) throws IOException {
        Queue<URI> pages = new ArrayDeque<>(List.of(URI.create(home)));
        Set<String> seen = new HashSet<>();
        while (!pages.isEmpty() && seen.size() < MOST_PAGES) {
            URI page = pages.remove();
            if (page.toString().startsWith(home) && seen.add(page.getPath())) {
                HttpURLConnection connection = (HttpURLConnection) page.toURL().openConnection(Proxy.NO_PROXY);
                connection.setInstanceFollowRedirects(false);
                connection.setReadTimeout(PATIENCE_MILLIS);
                try (InputStream body = connection.getInputStream()) {
                    LINK.matcher(new String(body.readAllBytes(), UTF_8))
                            .results()
                            .forEach(link -> pages.add(page.resolve(
                                    link.group(1).replace("&amp;", "&").replace("&#x3D;", "="))));
                }
            }
        }
    }
}
