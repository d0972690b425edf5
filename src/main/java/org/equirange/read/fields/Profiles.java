package org.equirange.read.fields;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;
import org.equirange.support.Spelling;

/** The profiles that a table may be read by: the user's own, then the shipped ones in their order. */
public final class Profiles {
    private static final String FOLDER = "profiles/";
    private static final String ENDING = ".txt";
    private static final String GENERAL = "english";
    private static final List<Profile> SHIPPED = load();
    private static final Profiles ONLY_SHIPPED = new Profiles(List.of());

    final List<Profile> all;
    final Map<String, Unit> units = new HashMap<>();
    private final Map<Property, Set<String>> folded = new EnumMap<>(Property.class);

    private final Captions captions;

    private Profiles(List<Profile> own) {
        all = Stream.concat(own.stream(), SHIPPED.stream()).distinct().toList();
        captions = new Captions(all);
        // A user's word for a scale must not change how another source's table is read.
        Stream.concat(SHIPPED.stream(), own.stream()).forEach(profile -> profile.units.forEach(units::putIfAbsent));
        for (Profile profile : all) {
            profile.properties.forEach((property, words) ->
                    words.forEach(word -> folded.computeIfAbsent(property, key -> new LinkedHashSet<>())
                            .add(Texts.fold(word))));
        }
    }

    public static Profiles with(List<Profile> own) {
        return own.isEmpty() ? ONLY_SHIPPED : new Profiles(own);
    }

    public static List<Profile> shipped() {
        return SHIPPED;
    }

    public Captions captions() {
        return captions;
    }

    /** A list from all profiles together, folded and in order. */
    public Set<String> words(Property property) {
        return folded.getOrDefault(property, Set.of());
    }

    /** Plain English, which every table may use. */
    Profile general() {
        return named(GENERAL, GENERAL);
    }

    /** A profile and those that it extends. */
    List<Profile> lineage(Profile profile) {
        List<Profile> lineage = new ArrayList<>(List.of(profile));
        for (int i = 0; i < lineage.size(); i++) {
            Profile child = lineage.get(i);
            child.all(Property.EXTENDS).stream()
                    .map(name -> named(name, child.name()))
                    .filter(parent -> !lineage.contains(parent))
                    .forEach(lineage::add);
        }
        return lineage;
    }

    private Profile named(String name, String asker) {
        return all.stream()
                .filter(profile -> profile.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusal.usage(asker + ": there is no profile \"" + name + "\" to extend. "
                        + Spelling.suggest(name, all.stream().map(Profile::name).toList())));
    }

    /** Every file of the folder, so that a new vendor needs no entry in a list. */
    private static List<Profile> load() {
        try {
            List<Profile> profiles = new ArrayList<>();
            for (String file : fileNames()) {
                profiles.add(new ProfileParser(file.replace(ENDING, ""), true)
                        .parse(Resources.text(Profiles.class, FOLDER + file)));
            }
            profiles.sort(Comparator.comparingInt(Profile::order).thenComparing(Profile::name));
            return List.copyOf(profiles);
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The profiles are missing from this build", e);
        }
    }

    private static List<String> fileNames() throws IOException, URISyntaxException {
        URL general = requireNonNull(Profiles.class.getResource(FOLDER + GENERAL + ENDING));
        if (general.openConnection() instanceof JarURLConnection connection) {
            String folder = connection.getEntryName().replace(GENERAL + ENDING, "");
            JarFile jar = connection.getJarFile();
            return jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith(folder) && name.endsWith(ENDING))
                    .map(name -> name.substring(folder.length()))
                    .toList();
        }
        try (Stream<Path> files = Files.list(Path.of(general.toURI()).resolveSibling(""))) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(ENDING))
                    .toList();
        }
    }
}
