package org.equirange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Programs that some tests drive. Without one, its tests are reported as skipped. */
public final class Programs {
    private Programs() {}

    public static Path find(String... names) {
        Optional<Path> found = Stream.of((System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin")
                        .split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), names[0] + " is not on the PATH");
        return found.get();
    }

    /** What a script prints, run in a folder by Debian's Python, which must have this module. */
    public static String python(Path folder, String module, String script) throws IOException, InterruptedException {
        assumeTrue(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages", module)), module + " is not installed");
        Path log = folder.resolve("python.log");
        Process process = new ProcessBuilder("/usr/bin/python3", "-c", script)
                .directory(folder.toFile())
                .redirectError(log.toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(Files.readString(log)).isZero();
        return output;
    }

    /** Has LibreOffice open the files and save them in a format, under the same names, in a folder. */
    public static void convert(Path office, String format, List<Path> files, Path folder)
            throws IOException, InterruptedException {
        Path log = Files.createDirectories(folder).resolve("log.txt");
        List<String> command = new ArrayList<>(List.of(
                office.toString(),
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                format,
                "--outdir",
                folder.toString()));
        files.forEach(file -> command.add(file.toString()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("LibreOffice ends")
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }
}
