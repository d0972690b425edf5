package org.equirange.report.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.equirange.support.Json;

/** A folder's run.json, which names the run and lists its other files with their digests. */
public record Manifest(Map<?, ?> json) {
    public static final String FILE = "run.json";

    /** Empty if there is none, or if another program wrote the file of that name. */
    public static Optional<Manifest> in(Path folder) {
        return Optional.of(read(folder.resolve(FILE)))
                .filter(json -> json.get("outputs") instanceof Map && json.containsKey("fingerprint"))
                .map(Manifest::new);
    }

    /** Nothing if the file is absent or is not a JSON object. */
    static Map<?, ?> read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            // A file of the user's may be of any size.
            return Files.size(file) > Runtime.getRuntime().maxMemory() / 4
                    ? Map.of()
                    : Json.parseObject(new String(in.readAllBytes(), UTF_8));
        } catch (IOException | tools.jackson.core.JacksonException e) {
            return Map.of();
        }
    }

    /** The SHA-256 of each file, by name. */
    public Map<String, String> outputs() {
        Map<String, String> outputs = new TreeMap<>();
        ((Map<?, ?>) requireNonNull(json.get("outputs")))
                .forEach((name, digest) -> outputs.put(String.valueOf(name), String.valueOf(digest)));
        return outputs;
    }

    /** A member as text; "" if there is none. */
    public String text(String name) {
        return Objects.toString(json.get(name), "");
    }
}
