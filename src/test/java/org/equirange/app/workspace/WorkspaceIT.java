package org.equirange.app.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.equirange.Cli;
import org.equirange.Invented;
import org.equirange.app.RunStore;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.SettingPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceIT {

    @Test
    void aSavedEditKeepsTheByteOrderMarkAndTheLineEnds(@TempDir Path folder) throws IOException {
        Cli cli = new Cli(folder);
        cli.write("p.csv", "");
        Path path = cli.write("study.yaml", "\uFEFFpanel: {files: [p.csv]}\r\n");
        Workspace workspace = workspace(folder);
        StudyFile file = workspace.studyFile("study.yaml");

        workspace.save(
                new StudyEditor(file).set(SettingPath.of("name"), "Müller").file(), Workspace.version(file));

        assertThat(Files.readString(path)).isEqualTo("\uFEFFpanel: {files: [p.csv]}\r\nname: \"Müller\"\r\n");
    }

    private static Workspace workspace(Path folder) {
        return new Workspace(folder, RunStore.at("db/equirange", folder, Map.of(), Duration.ZERO, note -> {}));
    }

    @Test
    void newMarketDataOutdatesARun(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        cli.write("p.csv", Invented.panel(3, 1));
        cli.write("yields.csv", "date,yield\n2020-11-30,2.5%\n2020-12-31,2.5%\n");
        cli.write("study.yaml", "panel: {files: [p.csv]}\nmarket: {yields: yields.csv}\n");
        cli.line("run study.yaml").succeeded();
        Workspace workspace = workspace(folder);
        assertThat(StudyResults.of(workspace, "study.yaml").orElseThrow().outdated())
                .isFalse();
        cli.write("yields.csv", "date,yield\n2020-11-30,2.5%\n2020-12-31,3.5%\n");
        assertThat(StudyResults.of(workspace, "study.yaml").orElseThrow().outdated())
                .isTrue();
    }
}
