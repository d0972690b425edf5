package org.equirange.app.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.equirange.sample.SampleStudy;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.FileNames;
import org.equirange.support.OpenFiles;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** Begins a study in a workspace. */
public final class NewStudy {
    private static final String SAMPLE = "sample";
    private static final String TEXT = """
            # The page of "equirange serve" writes this file, and keeps what you add to it. docs/study.md lists every key.
            name:
            panel:
            entities:
            tests:
            documentation:
            """;

    private NewStudy() {}

    /** Writes a study of some exports, which may be none, and returns its file's name. */
    public static String of(Workspace workspace, String name, List<String> exports) {
        if (name.isEmpty()) {
            throw Refusal.usage(Refusal.Code.INVALID_SETTING, "give the study a name, such as the client's.")
                    .about(SettingPath.of("name"));
        }
        exports.forEach(workspace::resolve);
        StudyEditor study = new StudyEditor(new StudyFile(workspace.resolve(FileNames.safe(name) + ".yaml"), TEXT))
                .set(SettingPath.of("name"), name)
                .appendAll(SettingPath.of("panel", "files"), exports);
        workspace.studyIfBegun(study.file());
        return workspace.create(study.file(), name);
    }

    /** Writes the invented sample, unless its folder has files of it already, and returns the study with a client's accounts. */
    public static String sample(Workspace workspace) {
        Path folder = workspace.resolve(SAMPLE);
        try {
            if (SampleStudy.existingIn(folder).isEmpty()) {
                new SampleStudy(SampleStudy.FIRMS, SampleStudy.YEARS, 1).write(folder);
            }
        } catch (IOException e) {
            throw OpenFiles.unwritable(folder, e);
        }
        return SAMPLE + "/accounts.yaml";
    }
}
