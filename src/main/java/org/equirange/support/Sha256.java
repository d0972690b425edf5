package org.equirange.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;

/** The digest behind every fingerprint. */
public final class Sha256 {
    private static final ThreadLocal<MessageDigest> REUSED = ThreadLocal.withInitial(Sha256::start);

    private Sha256() {}

    /** The digest's first 64 bits. */
    public static long prefix(byte[] bytes) {
        return ByteBuffer.wrap(REUSED.get().digest(bytes)).getLong();
    }

    /** The same, of all that {@code content} adds. */
    public static long prefix(Consumer<MessageDigest> content) {
        MessageDigest digest = REUSED.get();
        content.accept(digest);
        return ByteBuffer.wrap(digest.digest()).getLong();
    }

    public static MessageDigest start() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    public static String hex(String text) {
        return HexFormat.of().formatHex(start().digest(text.getBytes(UTF_8)));
    }

    public static String hex(Path file) throws IOException {
        MessageDigest digest = start();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
                digest.update(buffer, 0, n);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
