package org.equirange.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.equirange.sample.SampleStudy;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/** An invented study, written from a seed. */
public final class GenerateStudy {
    private GenerateStudy() {}

    public static Answer in(Path folder, int firms, int years, long seed, boolean force) throws IOException {
        if (firms < 10 || years < 1 || years > 100) {
            throw Refusal.usage("--firms must be 10 or more, and --years from 1 to 100.");
        }
        List<String> existing = SampleStudy.existingIn(folder);
        if (!force && !existing.isEmpty()) {
            throw Refusal.usage(folder + " already has " + String.join(", ", existing)
                    + ". Give --out another folder, or add --force.");
        }
        new SampleStudy(firms, years, seed).write(folder);
        Path study = folder.resolve("study.yaml");
        String line = "Wrote an invented study. Run it with: equirange run " + study;
        return new Answer.Plain(line, Json.object("study", study));
    }
}
