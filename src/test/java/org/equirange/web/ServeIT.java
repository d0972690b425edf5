package org.equirange.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.equirange.Cli;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.support.Sha256;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guards of a server that the test starts, and what it does with files that change under it. */
class ServeIT {
    private static final String PANEL = """
            firm_id,name,industry,description,website,year,revenue,operating_profit
            SUB,Tested Ltd,46,,,2024,100,1
            A,<script>alert(1)</script>,46,Sells <b>tools</b> & parts,javascript:alert(1),2024,100,2
            B,Beta,46,,www.beta.example,2024,100,4
            C,Gamma,46,,,2024,100,6
            D,Delta,46,,,2024,100,8
            """;
    private static final String STUDY = """
            name: small
            panel: {files: [panel.csv]}
            tests:
              - tested: SUB
                years: 1
                comparables: {decisions: decisions.csv}
            """;

    @TempDir
    static Path parent;

    private static Cli cli;
    private static Served server;

    @BeforeAll
    static void start() {
        cli = new Cli(parent.resolve("served"));
        new Cli(parent).write("outside.csv", PANEL);
        new Cli(parent).write("outside.yaml", STUDY);
        cli.write("panel.csv", PANEL);
        cli.write("study.yaml", STUDY);
        cli.write("decisions.csv", "firm_id,decision,reason\n");
        cli.line("run study.yaml").succeeded();
        server = new Served(cli.folder());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void noDecisions() {
        cli.write("decisions.csv", "firm_id,decision,reason\n");
    }

    @Test
    void aMissingOrWrongTokenIsRefused() {
        assertThat(server.get("./").statusCode()).isEqualTo(200);
        assertThat(server.get("./")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        for (String path : List.of("/", "/study?file=study.yaml", "/page.css", "/" + "0".repeat(32) + "/")) {
            assertRefused(server.send(server.request(path)), 403, "whole address");
        }
    }

    @Test
    void aForeignHostOrOriginIsRefused() throws IOException {
        URI address = URI.create(server.address());
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write(("GET " + address.getPath() + " HTTP/1.1\r\nHost: other.example:" + address.getPort()
                                    + "\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 403")
                    .doesNotContain("study.yaml");
        }
        for (String origin : List.of("https://other.example", "null", "http://127.0.0.1:1")) {
            assertRefused(
                    server.send(server.request("run?file=study.yaml")
                            .header("Origin", origin)
                            .POST(HttpRequest.BodyPublishers.noBody())),
                    403,
                    "another site");
        }
    }

    @Test
    void aPathOutsideTheFolderIsRefused() throws IOException {
        Files.createSymbolicLink(cli.folder().resolve("link.csv"), parent.resolve("outside.csv"));
        assertRefused(server.get("settings", "file", "../outside.yaml"), 400, "outside the folder");
        assertRefused(server.get("study", "file", parent.resolve("outside.yaml")), 400, "outside the folder");
        assertRefused(server.get("start", "files", "../outside.csv"), 400, "outside the folder");
        assertRefused(server.get("start", "files", "link.csv"), 400, "outside the folder");
        assertRefused(
                server.get(
                        "download",
                        "file",
                        "study.yaml",
                        "kind",
                        "LOCAL_FILE",
                        "firm",
                        "SUB",
                        "template",
                        "../house.docx"),
                400,
                "outside the folder");
        assertRefused(server.upload("../escaped.csv", PANEL), 400, "outside the folder");
        assertThat(parent.resolve("escaped.csv")).doesNotExist();
        assertThat(server.get("./").body()).contains("panel.csv").doesNotContain("link.csv");
        for (String text : List.of(
                STUDY.replace("panel.csv", "../outside.csv"),
                STUDY.replace("panel.csv", "\"../*.csv\""),
                STUDY.replace("panel.csv", "\"li*.csv\""),
                STUDY.replace("decisions.csv", "link.csv"))) {
            assertRefused(
                    server.post("settings", "file", "study.yaml", "text", text, "version", Sha256.hex(STUDY)),
                    400,
                    "outside the folder");
        }
        assertThat(cli.read("study.yaml")).isEqualTo(STUDY);
    }

    @Test
    void aBadUploadIsExplainedAndAGoodOneReplacesNothing() {
        assertRefused(server.upload("large.csv", "x".repeat(2 << 20)), 413, "more than 1 MB");
        assertThat(cli.folder().resolve("large.csv")).doesNotExist();
        assertRefused(server.upload("notes.pdf", "x"), 400, "not a kind of file");
        assertRefused(server.upload("empty.csv", ""), 400, "is empty");
        assertThat(server.upload("panel.csv", "Our number,year,Top line\nX,2024,1\n")
                        .headers()
                        .firstValue("Location")
                        .orElseThrow())
                .endsWith("start?files=upload-2%2Fpanel.csv");
        assertThat(cli.read("panel.csv")).isEqualTo(PANEL);
        assertRefused(server.get("start", "files", "upload-2/panel.csv"), 400, "Mend a column", "cannot be recognised");
        assertThat(server.get(
                                "start",
                                "files",
                                "upload-2/panel.csv",
                                "column",
                                "firm_id=Our number",
                                "header",
                                "Top line",
                                "field",
                                "revenue")
                        .body())
                .contains("1 firm, 2024", "<td>Top line</td><td>Revenue</td>");
    }

    @Test
    void aFaultyOrOvertakenEditIsNotSavedAndKeepsItsText() {
        assertRefused(
                server.post(
                        "settings",
                        "file",
                        "study.yaml",
                        "text",
                        STUDY.replace("years", "yaers"),
                        "version",
                        Sha256.hex(STUDY)),
                400,
                "data-line=\"5\"",
                "Did you mean",
                "yaers: 1");
        assertRefused(
                server.post(
                        "settings", "file", "study.yaml", "text", STUDY + "# mine\n", "version", Sha256.hex("older")),
                400,
                "changed elsewhere",
                "# mine");
        assertThat(cli.read("study.yaml")).isEqualTo(STUDY);
    }

    @Test
    void usersTextStaysTextAndOnlyAWebAddressIsALink() {
        assertThat(review("A").body())
                .contains("&lt;script&gt;alert(1)", "Sells &lt;b&gt;tools", "javascript:alert(1)")
                .doesNotContain("<script>alert", "<b>", "href=\"javascript");
        assertThat(review("B").body()).contains("href=\"https://www.beta.example\"");
    }

    @Test
    void noDecisionIsLostToAnotherTabOrAnOpenFile() throws IOException {
        // Type 7 quartiles of 2, 4, 6 and 8 percent, and then of the last three.
        assertThat(review("A").body()).contains("3.50% to 6.50%");
        assertThat(decide("A", "reject", "First tab").body()).contains("5.00% to 7.00%");
        assertRefused(
                decide("A", "accept", "Second tab"), 400, "changed elsewhere", "First tab", "value=\"Second tab\"");

        Files.writeString(
                cli.folder().resolve("decisions.csv"), "D,accept,Typed in by hand\n", StandardOpenOption.APPEND);
        Path owner = cli.write("~$decisions.csv", "");
        assertRefused(decide("B", "accept", "While open"), 409, "open in another program", "value=\"While open\"");
        Files.delete(owner);
        assertThat(decide("B", "accept", "After closing").statusCode()).isEqualTo(200);
        assertThat(cli.csv("decisions.csv").column("reason"))
                .containsExactly("First tab", "Typed in by hand", "After closing");
    }

    @Test
    void aRunFromTheCommandLineSucceedsWhileThePageIsOpenAndThePageSaysWhenOneHasTheDatabase() {
        assertThat(server.get("study", "file", "study.yaml").body()).contains("Run 1 of");
        assertThat(review("A").statusCode()).isEqualTo(200);
        cli.write("decisions.csv", "firm_id,decision,reason\nGONE,reject,Left the panel\n");
        cli.line("run study.yaml").succeeded();
        assertThat(server.get("study", "file", "study.yaml").body())
                .contains("Run 2 of", "These reviewed firms match no firm", "Changes since the last run");
        assertThat(review("A").body()).contains("Figures of run 2");

        Connector connector = new Connector(
                Location.parse("db/equirange", cli.folder()), new Credentials(Map.of()), Duration.ZERO, note -> {});
        try (Database held = connector.forWriting()) {
            assertThat(held.isPostgres()).isFalse();
            assertRefused(server.get("study", "file", "study.yaml"), 503, "A run has the database");
            assertThat(decide("C", "reject", "Meanwhile").body()).contains("Saved: Gamma rejected");
        }
    }

    private static HttpResponse<String> review(String firm) {
        return server.get("review", "file", "study.yaml", "entry", 0, "firm", "SUB", "at", firm);
    }

    /** From a tab that showed the firm as undecided. */
    private static HttpResponse<String> decide(String firm, String action, String reason) {
        return server.post(
                "review",
                "file",
                "study.yaml",
                "entry",
                0,
                "firm",
                "SUB",
                "at",
                firm,
                "seen",
                "none",
                "action",
                action,
                "reason",
                reason);
    }

    private static void assertRefused(HttpResponse<String> answer, int status, String... words) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        assertThat(answer.body()).contains(words).doesNotContain("Exception:");
    }
}
