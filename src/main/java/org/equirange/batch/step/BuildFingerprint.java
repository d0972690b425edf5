package org.equirange.batch.step;

import java.io.File;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.equirange.support.Resources;

/** Tells one build of Equirange from another, even under one version number. */
public final class BuildFingerprint {
    private static final String DIGEST = compute();

    private BuildFingerprint() {}

    /** The version, and the checksums of Equirange's own classes and resources where they are in a jar. */
    public static String digest() {
        return DIGEST;
    }

    private static String compute() {
        String first = System.getProperty("java.class.path").split(Pattern.quote(File.pathSeparator), -1)[0];
        try (ZipFile jar = new ZipFile(first)) {
            return Resources.version() + "+"
                    + Long.toHexString(jar.stream()
                            .filter(entry -> entry.getName().contains("org/equirange/"))
                            .mapToLong(ZipEntry::getCrc)
                            .sum());
        } catch (IOException notAJar) {
            return Resources.version() + "+0";
        }
    }
}
