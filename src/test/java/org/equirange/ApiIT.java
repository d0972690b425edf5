package org.equirange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API's jar with the libraries that its own POM declares, and nothing else. Maven builds both before this runs. */
class ApiIT {
    private static final Path JAR = Path.of("target", "equirange-api.jar");
    private static final Pattern DEPENDENCY =
            Pattern.compile("<artifactId>([\\w-]+)</artifactId>\\s*<version>([^<]+)</version>");

    /** Each jar's name, of which the first is the API's own. */
    private static List<String> declared() throws IOException {
        return DEPENDENCY
                .matcher(Files.readString(Path.of("target", "api", "pom.xml")))
                .results()
                .map(found -> found.group(1) + "-" + found.group(2) + ".jar")
                .toList();
    }

    private static List<Path> classPath() throws IOException {
        return Stream.concat(Stream.of(JAR), declared().stream().skip(1).map(Path.of("target", "fast", "lib")::resolve))
                .toList();
    }

    private static String block(String language) throws IOException {
        Matcher block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs", "java-api.md")).replace("\r", ""));
        assertThat(block.find()).as(language).isTrue();
        return block.group(1);
    }

    @Test
    void theApiNeedsNoClassBeyondWhatItDeclares() throws IOException {
        Set<String> available = new HashSet<>();
        for (Path file : classPath()) {
            try (JarFile jar = new JarFile(file.toFile())) {
                jar.stream().forEach(entry -> available.add(entry.getName()));
            }
        }
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(new ClassFileImporter()
                            .importJar(jar).stream()
                                    .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                                    .map(dependency -> dependency
                                            .getTargetClass()
                                            .getBaseComponentType()
                                            .getName())
                                    .filter(name -> name.contains(".") && !name.startsWith("java."))
                                    .distinct())
                    .isNotEmpty()
                    .allMatch(name -> available.contains(name.replace('.', '/') + ".class"));
        }
    }

    /** The guide's output was worked out apart from the product. */
    @Test
    void theGuidesProgramPrintsWhatTheGuideSays(@TempDir Path folder) throws IOException, InterruptedException {
        Path source = Files.writeString(folder.resolve("Example.java"), block("java"));
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        classPath().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
                        source.toString())
                .redirectOutput(folder.resolve("out.txt").toFile())
                .start();
        String errors = new String(java.getErrorStream().readAllBytes(), UTF_8);

        assertThat(java.waitFor()).as(errors).isZero();
        assertThat(folder.resolve("out.txt")).content().isEqualToNormalizingNewlines(block("text"));
        Matcher advised = DEPENDENCY.matcher(block("xml"));
        assertThat(advised.results().map(found -> found.group(1) + "-" + found.group(2) + ".jar"))
                .containsExactly(declared().get(0));
    }
}
