package org.equirange.study;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A study file's text, saved or not, for whoever edits it. */
public record StudyFile(Path path, String text) {
    public static StudyFile read(Path path) {
        return new StudyFile(path, Setting.text(path));
    }

    /** Reads the files of rules, decisions and text that it names. */
    public Study study() {
        return Study.ofFile(root(), path);
    }

    /** Every value as it is written, found without opening any other file. */
    public List<Setting.Scalar> values() {
        return values(root()).toList();
    }

    /** The file in which a test's new decisions belong: the last that its search names, since that one wins. */
    public Optional<Path> decisionsFile(int test) {
        Setting root = root();
        Optional<Setting> own = member(root, "tests")
                .map(tests -> tests instanceof Setting.Items list ? list.items().get(test) : tests)
                .flatMap(entry -> member(entry, "comparables"));
        Optional<Setting> named = own.flatMap(search -> search instanceof Setting.Keys ? member(search, "search") : own)
                .flatMap(name -> member(root, "searches").flatMap(all -> member(all, ((Setting.Scalar) name).text())));
        return own.flatMap(search -> member(search, "decisions"))
                .or(() -> named.flatMap(search -> member(search, "decisions")))
                .map(decisions -> {
                    if (decisions instanceof Setting.Keys) {
                        throw decisions
                                .place()
                                .refuse(
                                        Refusal.Code.INVALID_SETTING,
                                        "the decisions are written in the study file itself.")
                                .withRemedy(
                                        "To review here, move them to a CSV file with the columns firm_id, decision and reason, and name that file under decisions.");
                    }
                    List<Path> files = Inputs.Named.of(Optional.of(new Value("decisions", decisions)))
                            .files();
                    return files.isEmpty() ? null : files.get(files.size() - 1);
                });
    }

    /** This text with a decisions file added to a test that has none. Comments and layout stay as they are. */
    public StudyFile withDecisions(int test, String fileName) {
        Node tests = child(new Yaml(new LoaderOptions()).compose(new StringReader(text)), "tests")
                .orElseThrow()
                .getValueNode();
        MappingNode entry = (MappingNode)
                (tests instanceof SequenceNode list ? list.getValue().get(test) : tests);
        String decisions = "decisions: " + Json.line(fileName);
        Node search = child(entry, "comparables").map(NodeTuple::getValueNode).orElse(null);
        if (search == null) {
            return prepend(entry, "comparables: {" + decisions + "}");
        }
        if (search instanceof MappingNode screens) {
            return child(screens, "decisions")
                    .map(empty -> replace(
                            empty.getKeyNode().getStartMark(),
                            empty.getValueNode().getEndMark(),
                            decisions))
                    .orElseGet(() -> prepend(screens, decisions));
        }
        String name = ((ScalarNode) search).getValue();
        return replace(
                search.getStartMark(),
                search.getEndMark(),
                name.isEmpty() ? " {" + decisions + "}" : "{search: " + Json.line(name) + ", " + decisions + "}");
    }

    private StudyFile prepend(MappingNode keys, String setting) {
        if (keys.getValue().isEmpty()) {
            return replace(keys.getStartMark(), keys.getEndMark(), "{" + setting + "}");
        }
        Mark first = keys.getValue().get(0).getKeyNode().getStartMark();
        String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
        return replace(
                first,
                first,
                setting + (keys.getFlowStyle() == FlowStyle.FLOW ? ", " : lineEnd + " ".repeat(first.getColumn())));
    }

    private StudyFile replace(Mark from, Mark to, String with) {
        return new StudyFile(
                path,
                text.substring(0, text.offsetByCodePoints(0, from.getIndex()))
                        + with
                        + text.substring(text.offsetByCodePoints(0, to.getIndex())));
    }

    private static Optional<NodeTuple> child(Node node, String key) {
        return ((MappingNode) node)
                .getValue().stream()
                        .filter(pair ->
                                ((ScalarNode) pair.getKeyNode()).getValue().equals(key))
                        .findAny();
    }

    private Setting root() {
        return Setting.ofText(text, path);
    }

    private static Optional<Setting> member(Setting section, String key) {
        return Optional.ofNullable(
                        section instanceof Setting.Keys keys ? keys.keys().get(key) : null)
                .filter(value -> !(value instanceof Setting.Scalar scalar
                        && scalar.text().isEmpty()));
    }

    private static Stream<Setting.Scalar> values(Setting setting) {
        if (setting instanceof Setting.Keys keys) {
            return keys.keys().values().stream().flatMap(StudyFile::values);
        }
        return setting instanceof Setting.Items list
                ? list.items().stream().flatMap(StudyFile::values)
                : Stream.of((Setting.Scalar) setting);
    }
}
