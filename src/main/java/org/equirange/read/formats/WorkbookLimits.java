package org.equirange.read.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.equirange.read.Limits;
import org.equirange.read.bytes.ExpansionLimit;
import org.equirange.read.bytes.Source;
import org.equirange.support.Refusal;

/** Unpacks a workbook once without keeping it, to refuse one that is damaged or would fill the memory. */
final class WorkbookLimits {
    private WorkbookLimits() {}

    static void check(Source source) {
        long memory = Limits.memoryForOneFile();
        try (SeekableByteChannel bytes = source.channel()) {
            long packed = Files.size(source.file());
            long unpacked = 0;
            try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                    .setSeekableByteChannel(bytes)
                    .get()) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        long size = measure(source, entry, in, unpacked, packed);
                        unpacked += size;
                        // Sheets are streamed; the other parts, such as the table of texts, are held whole.
                        if (size > memory
                                && entry.getName().endsWith(".xml")
                                && !entry.getName().contains("worksheets/")) {
                            throw Refusal.input(
                                    source.name()
                                            + " has more text than fits the memory limit. Save it as CSV, or raise the limit with JAVA_OPTS=-Xmx2g.");
                        }
                    }
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Refusal.unreadable(source.name(), e);
        }
    }

    private static long measure(Source source, ZipArchiveEntry entry, InputStream in, long before, long packed)
            throws IOException {
        byte[] buffer = new byte[1 << 16];
        CRC32 checksum = new CRC32();
        boolean xml = entry.getName().endsWith(".xml");
        long size = 0;
        int run = 0;
        for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
            size += n;
            checksum.update(buffer, 0, n);
            ExpansionLimit.check((double) (before + size), source.name(), packed);
            for (int i = 0; i < n && xml && run <= Limits.RECORD_CHARS; i++) {
                run = buffer[i] == '<' ? 0 : run + 1;
            }
            if (run > Limits.RECORD_CHARS) {
                throw Refusal.input(source.name()
                        + " has a cell longer than 1 MB, which is the limit. Export it again without that column.");
            }
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw new ZipException("its checksum is wrong");
        }
        return size;
    }
}
