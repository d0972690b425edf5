package org.equirange.document.word;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a picture as a PNG. ImageIO copies each pixel several times, which took a fifth of a local file's time. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;

    /** Eight bits each of red, green and blue, with the standard compression and filters, not interlaced. */
    private static final byte[] RGB = {8, 2, 0, 0, 0};

    private Png() {}

    /** The picture must be of {@link BufferedImage#TYPE_INT_RGB}. */
    static byte[] of(BufferedImage image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeLong(SIGNATURE);
        chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(2 * Integer.BYTES + RGB.length)
                        .putInt(image.getWidth())
                        .putInt(image.getHeight())
                        .put(RGB)
                        .array());
        chunk(out, "IDAT", deflatedRows(image));
        chunk(out, "IEND", new byte[0]);
        return bytes.toByteArray();
    }

    private static byte[] deflatedRows(BufferedImage image) throws IOException {
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        // A row starts with its filter, and 0 is none.
        byte[] row = new byte[1 + 3 * image.getWidth()];
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(bytes, deflater)) {
            for (int next = 0; next < pixels.length; out.write(row)) {
                for (int i = 1; i < row.length; i += 3) {
                    int pixel = pixels[next++];
                    row[i] = (byte) (pixel >> 16);
                    row[i + 1] = (byte) (pixel >> 8);
                    row[i + 2] = (byte) pixel;
                }
            }
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(type.getBytes(US_ASCII));
        checksum.update(data);
        out.writeInt(data.length);
        out.writeBytes(type);
        out.write(data);
        out.writeInt((int) checksum.getValue());
    }
}
