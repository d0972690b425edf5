package org.equirange.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.equirange.panel.Firm;
import org.equirange.report.model.ReportModel;
import org.equirange.support.Resources;

/** Writes report.html. */
public final class HtmlReport {
    public static final String FILE = "report.html";

    private HtmlReport() {}

    public static void write(ReportModel dossier, Path file) throws IOException {
        List<Chapter> chapters = new ArrayList<>(List.of(Findings.of(dossier)));
        dossier.detailed().forEach(exhibit -> chapters.add(TestChapter.of(dossier, exhibit)));
        List<Firm> firms = dossier.testedIn(dossier.detailed());
        for (int i = 0; i < firms.size(); i++) {
            chapters.add(FirmChapter.of(dossier, firms.get(i), i + 1));
        }
        Collections.addAll(
                chapters, PanelChapter.of(dossier.run()), ChangesChapter.of(dossier), MethodChapter.of(dossier));
        String page = Mustache.compiler()
                .emptyStringIsFalse(true)
                .withLoader(name -> new StringReader(template(name)))
                .compile(template("report.mustache"))
                .execute(Map.of("study", dossier.run().run().study(), "stamp", dossier.stamp(), "chapters", chapters));
        Files.write(file, page.getBytes(UTF_8));
    }

    private static String template(String name) {
        return Resources.text(HtmlReport.class, name);
    }
}
