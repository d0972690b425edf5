package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.equirange.web.Screens.text;

import java.nio.file.Path;
import java.util.Map;
import org.equirange.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a double click does. */
class DesktopIT {
    @TempDir
    Path home;

    @Test
    void itOpensTheDefaultFolderOffersTheSampleComesBackOnASecondClickAndQuits() throws InterruptedException {
        Map<String, String> environment = Map.of("HOME", home.toString());
        try (Served first = new Served(home, environment, "--desktop", "--no-browser")) {
            assertThat(text(first.get("./"))).contains("Equirange. Nothing leaves", "Open the sample");
            try (Served second = new Served(home, environment, "--desktop", "--no-browser")) {
                second.awaitEnd();
                assertThat(second.address()).isEqualTo(first.address());
            }

            first.follow(first.post("sample"));
            assertThat(first.get("download", "file", "sample/accounts.yaml", "kind", "PAGE")
                            .body())
                    .contains("Orvanta Austria GmbH");
            assertThat(home.resolve("Equirange/sample/statements.csv"))
                    .hasSameTextualContentAs(Cli.SAMPLE.resolve("statements.csv"));

            assertThat(text(first.post("quit"))).contains("Equirange has stopped");
            first.awaitEnd();
            try (Served again = new Served(home, environment, "--desktop", "--no-browser")) {
                assertThat(again.address()).isNotEqualTo(first.address());
            }
        }
    }
}
