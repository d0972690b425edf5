package org.equirange.report.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.equirange.finance.stats.Percentile;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.RiskClass;
import org.equirange.store.runs.Alarm;
import org.junit.jupiter.api.Test;

class SentencesTest {
    private static final Set<String> LOOKUPS = Set.of("phrase", "Sentences.items", "Sentences.table");
    private static final Pattern KEY = Pattern.compile("([^(]+)(?:\\((.*)\\))?");
    private static final ResourceBundle BUNDLE =
            ResourceBundle.getBundle("org.equirange.report.sentences", Locale.ROOT);

    @Test
    void aFactStaysText() {
        assertThat(Sentences.phrase("file.subject", "{year} | $1 \\ GmbH", 2024))
                .isEqualTo("{year} | $1 \\ GmbH, fiscal year 2024");
        assertThat(Sentences.count("count.companies", 1)).isEqualTo("1 company");
        assertThat(Sentences.count("count.companies", 1200)).isEqualTo("1,200 companies");
    }

    @Test
    void eachSentenceUsesExactlyTheFactsThatItsKeyNames() {
        for (String key : BUNDLE.keySet()) {
            List<String> used = Pattern.compile("\\{(\\w+)}")
                    .matcher(BUNDLE.getString(key))
                    .results()
                    .map(fact -> fact.group(1))
                    .distinct()
                    .toList();
            // A warning is given all the facts of its message, and may leave out those that are not for an inspector.
            assertThat(facts(key)).as(key).containsAll(used);
            assertThat(key.startsWith("warning.") ? facts(key) : used).as(key).hasSameSizeAs(facts(key));
        }
    }

    @Test
    void keysThatAreBuiltFromConstantsExist() {
        Stream.of(
                        Stream.of(Rule.Target.values()).map(one -> "target." + one.key()),
                        Stream.of(RiskClass.values()).map(one -> "risk." + one.key()),
                        Stream.of(Percentile.values()).map(one -> "rule." + one.key()),
                        Stream.of(TrueUp.Basis.values()).map(one -> "outlook." + one.key()),
                        Stream.of(Averaging.values())
                                .flatMap(one -> Stream.of("period." + one.key(), "results." + one.key())),
                        Stream.of(Side.values())
                                .flatMap(one -> Stream.of("adjustment.", "outlook.price.", "outlook.needs.")
                                        .map(start -> start + one.key())))
                .flatMap(keys -> keys)
                .forEach(key -> assertThat(Sentences.phrase(key)).isNotBlank());
    }

    @Test
    void everyAlarmHasWordsAndAWarningTakesTheFactsOfItsMessage() {
        Stream.of(Alarm.Code.values())
                .filter(code -> code != Alarm.Code.UNTESTED)
                .forEach(code -> assertThat(
                                Sentences.phrase("alarm." + code.name().toLowerCase(Locale.ROOT)))
                        .isNotBlank());
        BUNDLE.keySet().stream().filter(key -> key.startsWith("warning.")).forEach(key -> {
            String code = key.replaceAll("^warning\\.|\\(.*", "").toUpperCase(Locale.ROOT);
            assertThat(facts(key)).isEqualTo(MessageCode.valueOf(code).placeholders());
        });
    }

    @Test
    void aStudysWordingHoldsOnlyMeanwhileAndIsChecked() {
        Map<String, String> german =
                Map.of("file.subject", "Geschäftsjahr {year}: {entity}", "message.losses", "Verluste in {years}");
        assertThat(Sentences.with(german, () -> Sentences.phrase("file.subject", "Erle", 2024)))
                .isEqualTo("Geschäftsjahr 2024: Erle");
        assertThat(Sentences.with(german, () -> Vocabulary.sentence(MessageCode.LOSSES.with(2, "2024"))))
                .isEqualTo("Verluste in 2");
        assertThat(Sentences.phrase("file.subject", "Erle", 2024)).isEqualTo("Erle, fiscal year 2024");

        Map.of(
                        Map.of("file.subjekt", "x"), "no such sentence",
                        Map.of("file.subject", "{jahr}"), "no fact {jahr}. Its facts are entity, year.",
                        Map.of("count.files", "{n} Dateien"), "give it 2 parts")
                .forEach((wording, complaint) -> assertThatThrownBy(() -> Sentences.with(wording, () -> ""))
                        .hasMessageContaining(complaint));
    }

    /** Many sentences appear only in rare files, so the source is parsed to check every use. */
    @Test
    void theCodeAsksForEachSentenceWithItsNumberOfFacts() throws IOException {
        Map<String, Integer> facts = new HashMap<>();
        BUNDLE.keySet()
                .forEach(key ->
                        facts.put(key.replaceFirst("\\(.*", ""), facts(key).size()));
        Set<String> literals = new HashSet<>();
        TreeScanner<Void, Void> scanner = new TreeScanner<>() {
            @Override
            public Void visitLiteral(LiteralTree literal, Void unused) {
                literals.add(String.valueOf(literal.getValue()));
                return null;
            }

            @Override
            public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
                if (LOOKUPS.contains(call.getMethodSelect().toString())) {
                    keys(call.getArguments().get(0))
                            .forEach(key -> assertThat(facts)
                                    .containsEntry(key, call.getArguments().size() - 1));
                }
                return super.visitMethodInvocation(call, null);
            }
        };
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
                Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            List<Path> users = files.filter(
                            file -> file.toString().matches(".*\\b(method|localfile|model|app)\\b.*\\.java"))
                    .toList();
            scanner.scan(
                    ((JavacTask) compiler.getTask(
                                    null,
                                    manager,
                                    null,
                                    List.of("-proc:none"),
                                    null,
                                    manager.getJavaFileObjectsFromPaths(users)))
                            .parse(),
                    null);
        }
        assertThat(facts.keySet())
                .as("each sentence is used")
                .allMatch(key -> literals.contains(key)
                        || literals.stream().anyMatch(start -> start.matches(".+[.-]") && key.startsWith(start)));
    }

    private static Stream<String> keys(ExpressionTree key) {
        if (key instanceof ConditionalExpressionTree choice) {
            return Stream.concat(keys(choice.getTrueExpression()), keys(choice.getFalseExpression()));
        }
        return key instanceof LiteralTree literal ? Stream.of(literal.getValue().toString()) : Stream.empty();
    }

    private static List<String> facts(String key) {
        Matcher parts = KEY.matcher(key);
        return parts.matches() && parts.group(2) != null
                ? List.of(parts.group(2).split(",", -1))
                : List.of();
    }
}
