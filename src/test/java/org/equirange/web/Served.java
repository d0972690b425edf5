package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.cli.Equirange;
import org.equirange.cli.ProcessEnvironment;

/** {@code equirange serve} on a folder of the test's, with a plain client for it. */
final class Served implements AutoCloseable {
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Thread command;
    private final String address;

    Served(Path folder) {
        CompletableFuture<String> printed = new CompletableFuture<>();
        StringWriter err = new StringWriter();
        StringWriter out = new StringWriter() {
            @Override
            public void flush() {
                printed.complete(toString());
            }
        };
        command = new Thread(() -> {
            Equirange.run(new ProcessEnvironment(folder, Map.of(), out, err, false), "serve", "--max-upload", "1");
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
                .POST(HttpRequest.BodyPublishers.ofString(Pages.link("", fields).substring(1))));
    }

    HttpResponse<String> upload(String name, String content) {
        return send(request("upload")
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "--cut\r\nContent-Disposition: form-data; name=\"upload\"; filename=\"" + name + "\"\r\n\r\n"
                                + content + "\r\n--cut--\r\n")));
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
