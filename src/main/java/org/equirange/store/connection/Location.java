package org.equirange.store.connection;

import java.nio.file.Path;
import java.util.regex.Matcher;
import org.equirange.support.Refusal;

/** Where the database is: an H2 file, or a PostgreSQL server. */
public sealed interface Location {
    String H2_SUFFIX = ".mv.db";

    /** The location for messages, which never shows a password. */
    String label();

    /** An H2 file, without its suffix. */
    record H2File(Path stem) implements Location {
        public Path file() {
            return sibling(H2_SUFFIX);
        }

        Path sibling(String suffix) {
            return stem.resolveSibling(stem.getFileName() + suffix);
        }

        /** No trace file is written, and only Equirange closes the database: a signal must find it as a kill would. */
        String url() {
            return "jdbc:h2:file:" + stem + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";
        }

        @Override
        public String label() {
            return file().toString();
        }
    }

    /** A PostgreSQL database. */
    record Postgres(String url) implements Location {
        @Override
        public String label() {
            return url.replaceFirst("[?;&].*", "").replaceFirst("//.*@", "//");
        }

        @Override
        public String toString() {
            return label();
        }
    }

    /** Reads the value of {@code --db}; a path is relative to {@code base}. */
    static Location parse(String text, Path base) {
        if (text.startsWith("jdbc:postgresql:")) {
            if (text.matches("[^?]*//[^?]*@.*")) {
                throw Refusal.usage(
                        "--db: give the user and password in EQUIRANGE_DB_USER and EQUIRANGE_DB_PASSWORD, not in the URL.");
            }
            return new Postgres(text);
        }
        // Another program's connection string would otherwise become a file, with its password in the path.
        if (!text.startsWith("jdbc:h2:")
                && text.matches(
                        "(?is)\\s*(\\w[\\w+:]+://|postgres(ql)?:|[^/\\\\]*:[^/\\\\]+@|(.*[\\s;&?])?(host|dbname|password)=).*")) {
            throw Refusal.usage(
                    "--db takes the path of an H2 file, or a URL of the form jdbc:postgresql://HOST/DATABASE."
                            + " Give the user and password in EQUIRANGE_DB_USER and EQUIRANGE_DB_PASSWORD.");
        }
        String path = text.replaceFirst("^jdbc:h2:(file:)?(?!mem:|tcp:|ssl:)", "")
                .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
        Path stem = base.resolve(path.replaceFirst("\\.mv\\.db$", ""))
                .toAbsolutePath()
                .normalize();
        // H2 would read whatever follows a semicolon as settings, and some of those run SQL.
        if (path.startsWith("jdbc:") || path.isBlank() || stem.toString().contains(";") || stem.getParent() == null) {
            throw Refusal.usage(
                    "--db takes the path of an H2 file, with no semicolon in it, or a jdbc:postgresql:// URL.");
        }
        return new H2File(stem);
    }
}
