package org.equirange.read.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.equirange.read.bytes.ExpansionLimit;
import org.equirange.read.bytes.Source;
import org.equirange.support.Refusal;

/** Opens gzip and zip files. They are known by their first bytes, whatever they are called. */
public final class Containers {
    /** Reads every byte of a name, where older archivers did not write UTF-8. */
    private static final Charset ANY_BYTES = StandardCharsets.ISO_8859_1;

    private Containers() {}

    /** The tables in these files, in order. */
    public static List<Source> open(List<Path> files) {
        return open(InputFiles.names(files));
    }

    /** As above, under the names that messages are to show. */
    public static List<Source> open(Map<Path, String> names) {
        List<Source> sources = new ArrayList<>();
        names.forEach((file, name) -> {
            try {
                sources.addAll(open(file, name));
            } catch (IOException | IllegalArgumentException e) {
                throw Refusal.unreadable(name, e);
            }
        });
        return CompanyFactsGrid.gather(SecDataSetGrid.gather(sources));
    }

    public static boolean isZip(byte[] head) {
        return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] < 8 && head[3] < 8;
    }

    private static List<Source> open(Path file, String name) throws IOException {
        Source plain = Source.of(name, file);
        byte[] head = plain.head(4);
        long size = Files.size(file);
        if (head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B) {
            return List.of(unpacked(name, plain, size, () -> new GZIPInputStream(Files.newInputStream(file), 1 << 16)));
        }
        if (!isZip(head)) {
            return List.of(plain);
        }
        try (ZipFile zip = new ZipFile(file.toFile(), ANY_BYTES)) {
            if (zip.getEntry("[Content_Types].xml") != null) {
                return List.of(plain);
            }
            ExpansionLimit.check(zip.stream().mapToDouble(ZipEntry::getSize).sum(), name, size);
            List<Source> entries = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(entry -> !entry.startsWith("__MACOSX")
                            && InputFiles.isDataFile(entry.substring(entry.lastIndexOf('/') + 1)))
                    .sorted()
                    .map(entry -> unpacked(name + "/" + entry, plain, size, () -> openEntry(file, entry)))
                    .toList();
            // Beside other tables, a JSON file is a description of them.
            List<Source> tables = entries.stream()
                    .filter(entry -> !InputFormat.SEC_COMPANY_FACTS.names(entry.name()))
                    .toList();
            if (entries.isEmpty()) {
                throw Refusal.input(name + " holds no data file (" + InputFormat.endings()
                        + "). If it is a spreadsheet, save it as xlsx or CSV.");
            }
            return tables.isEmpty() ? entries : tables;
        }
    }

    private static Source unpacked(String name, Source archive, long size, Source.Opener bytes) {
        return new Source(name, archive.file(), true, () -> new ExpansionLimit(bytes.open(), archive.name(), size));
    }

    /** While an archive is held open, Java does not read its directory again for each entry. */
    static Closeable hold(Source source) throws IOException {
        boolean zip = source.packed() && !source.companions().isEmpty() && isZip(firstBytes(source.file()));
        return zip ? new ZipFile(source.file().toFile(), ANY_BYTES) : () -> {};
    }

    private static byte[] firstBytes(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(4);
        }
    }

    /** {@link ZipFile} does not check an entry's checksum, so damage could pass for data. */
    private static InputStream openEntry(Path file, String name) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), ANY_BYTES);
        ZipEntry entry = zip.getEntry(name);
        return new java.util.zip.CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int n = super.read(buffer, offset, length);
                if (n < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("its checksum is wrong");
                }
                return n;
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}
