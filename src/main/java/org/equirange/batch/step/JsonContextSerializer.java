package org.equirange.batch.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.equirange.support.Json;
import org.springframework.batch.core.repository.ExecutionContextSerializer;

/**
 * Stores execution contexts as plain JSON, which an operator can read. Spring Batch's own JSON form names Java classes,
 * and these contexts hold only text, flags, lists and whole numbers, which come back as {@code Long}.
 */
public final class JsonContextSerializer implements ExecutionContextSerializer {
    @Override
    public void serialize(Map<String, Object> context, OutputStream out) throws IOException {
        out.write(Json.line(new TreeMap<>(context)).getBytes(UTF_8));
    }

    @Override
    public Map<String, Object> deserialize(InputStream in) throws IOException {
        Map<String, Object> context = new HashMap<>();
        Json.parseObject(new String(in.readAllBytes(), UTF_8))
                .forEach((key, value) ->
                        context.put(key.toString(), value instanceof Number number ? number.longValue() : value));
        return context;
    }
}
