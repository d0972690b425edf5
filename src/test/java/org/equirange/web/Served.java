package org.equirange.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.cli.Equirange;
import org.equirange.cli.ProcessEnvironment;

/** {@code equirange serve} on a folder of the test's, with a plain client for it. */
final class Served implements AutoCloseable {
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Thread command;
    private final String address;

    Served(Path folder) {
        this(folder, Map.of());
    }

    Served(Path folder, Map<String, String> environment, String... options) {
        CompletableFuture<String> printed = new CompletableFuture<>();
        StringWriter err = new StringWriter();
        StringWriter out = new StringWriter() {
            @Override
            public void flush() {
                printed.complete(toString());
            }
        };
        command = new Thread(() -> {
            Equirange.run(
                    new ProcessEnvironment(folder, environment, out, err, false),
                    Stream.concat(Stream.of("serve", "--max-upload", "1"), Stream.of(options))
                            .toArray(String[]::new));
            printed.complete(err.toString());
        });
        command.start();
        Matcher found =
                Pattern.compile("http://127\\.0\\.0\\.1:\\d+/\\p{XDigit}{32}/").matcher(printed.join());
        assertThat(found.find()).as(printed.join()).isTrue();
        address = found.group();
    }

    String address() {
        return address;
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(address).resolve(path));
    }

    HttpResponse<String> send(HttpRequest.Builder request) {
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> get(String path, Object... parameters) {
        return send(request(Pages.link(path, parameters)));
    }

    HttpResponse<String> post(String path, Object... fields) {
        return send(request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(IntStream.range(0, fields.length / 2)
                        .mapToObj(i -> URLEncoder.encode(fields[2 * i].toString(), UTF_8) + "="
                                + URLEncoder.encode(fields[2 * i + 1].toString(), UTF_8))
                        .collect(joining("&")))));
    }

    HttpResponse<String> upload(String name, String content) {
        return upload("upload", Map.of(name, content));
    }

    /** Sends files by their names. Any other fields go in the address. */
    HttpResponse<String> upload(String address, Map<String, String> files) {
        String parts = files.entrySet().stream()
                .map(file -> "--cut\r\nContent-Disposition: form-data; name=\"upload\"; filename=\"" + file.getKey()
                        + "\"\r\n\r\n" + file.getValue() + "\r\n")
                .collect(joining());
        return send(request(address)
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .POST(HttpRequest.BodyPublishers.ofString(parts + "--cut--\r\n")));
    }

    /** The screen to which an answer leads. */
    HttpResponse<String> follow(HttpResponse<String> answer) {
        assertThat(answer.statusCode()).as(() -> Screens.text(answer)).isEqualTo(303);
        return get(answer.headers().firstValue("Location").orElseThrow());
    }

    /** Waits for the command to end of itself. */
    void awaitEnd() throws InterruptedException {
        command.join();
    }

    @Override
    public void close() {
        command.interrupt();
        try {
            command.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
