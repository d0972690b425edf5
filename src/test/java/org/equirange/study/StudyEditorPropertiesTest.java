package org.equirange.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.equirange.support.SettingPath;

/** Makes the same random changes to a file, through the editor, and to plain maps and lists, and compares the two. */
class StudyEditorPropertiesTest {
    private static final Path FILE = Path.of("study.yaml");
    private static final List<String> HARD_TEXTS = List.of(
            "no",
            "NO",
            "007",
            "1e3",
            "~",
            "null",
            "a: b",
            "#x",
            "a #x",
            "*a",
            "&a",
            "!t",
            "  lead",
            "trail ",
            "two\nlines\n",
            "\r\n",
            "\t",
            "\0\u0007\u001b\u007f\u0085\u009f",
            "\u2028\u2029\uFEFF\uFFFF\u00a0",
            "😀 e\u0301",
            "\ud83d",
            "it's",
            "\"q\"",
            "C:\\new",
            "$1",
            "[a",
            "b}",
            "- c",
            "? d",
            "|",
            ">-",
            "%",
            "---",
            "1,5",
            "<<",
            "@`");

    @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void anyLayoutKeepsItsCommentsAndOtherSettings(@ForAll Random random) {
        Writer file = new Writer(random);
        Node root = file.block(true, 0, 0, false);
        String text = (random.nextInt(4) == 0 ? "\uFEFF" : "")
                + file.text.toString().stripLeading()
                + (random.nextInt(4) == 0 ? "" : "\n");
        change(random, random.nextBoolean() ? text : text.replace("\n", "\r\n"), root, file.spellings);
    }

    @Property(seed = "2", tries = 40, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void soDoTheSampleStudies(@ForAll Random random) {
        String text = StudyFile.read(Path.of("input/sample", random.nextBoolean() ? "study.yaml" : "engagement.yaml"))
                .text();
        change(random, text, Node.of(Setting.ofText(text, FILE).plain()), Map.of());
    }

    @Property(seed = "3", tries = 300)
    void anyTextComesBackAsAValueAndAsAKey(@ForAll String text) {
        for (String yaml : List.of("a: 1\nb:\n  c: d\n", "{a: 'x', b: {c: d}}")) {
            StudyEditor editor = new StudyEditor(new StudyFile(FILE, yaml))
                    .set(SettingPath.of("a"), text)
                    .set(SettingPath.of("b", "k" + text.substring(0, Math.min(text.length(), 100))), "e");
            assertThat(Setting.ofText(editor.file().text(), FILE).plain())
                    .isEqualTo(Map.of(
                            "a",
                            text,
                            "b",
                            Map.of("c", "d", "k" + text.substring(0, Math.min(text.length(), 100)), "e")));
        }
    }

    private static void change(Random random, String text, Node root, Map<String, String> spellings) {
        StudyEditor editor = new StudyEditor(new StudyFile(FILE, text));
        List<String> comments = Pattern.compile("# .*")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
        for (int i = 0; i < 6; i++) {
            String before = editor.file().text();
            int turn = i;
            assertThatCode(() -> changeOne(random, editor, root, turn))
                    .as("%s", before)
                    .doesNotThrowAnyException();
            String after = editor.file().text();
            assertThat(Node.of(Setting.ofText(after, FILE).plain()).outline())
                    .as("%s\nbecame\n%s", before, after)
                    .isEqualTo(root.outline());
            assertThat(after).contains(comments.isEmpty() ? List.of("") : comments);
            assertThat(after.startsWith("\uFEFF")).isEqualTo(text.startsWith("\uFEFF"));
            assertThat(after).doesNotContainPattern(text.contains("\r\n") ? "(?<!\r)\n" : "\r");
            spellings.forEach((value, written) -> {
                if (root.outline().contains("<" + value + ">")) {
                    assertThat(after).contains(written);
                }
            });
        }
    }

    private static void changeOne(Random random, StudyEditor editor, Node root, int turn) {
        Node parent = root;
        Node node = root;
        SettingPath path = SettingPath.ROOT;
        while (node.size() > 0 && random.nextInt(5) > 0) {
            int index = random.nextInt(node.size());
            path = node.items.isEmpty()
                    ? path.key(List.copyOf(node.keys.keySet()).get(index))
                    : path.item(index);
            parent = node;
            node = node.items.isEmpty() ? List.copyOf(node.keys.values()).get(index) : node.items.get(index);
        }
        String typed = HARD_TEXTS.get(random.nextInt(HARD_TEXTS.size()));
        Object value = List.of(typed, typed, "plain", List.of(typed, "b"), Map.of(typed, List.of(typed)))
                .get(random.nextInt(5));
        int action = path.isRoot() ? 3 : random.nextInt(4);
        if (action == 0) {
            editor.remove(path);
            parent.items.remove(node);
            parent.keys.values().remove(node);
        } else if (action == 1 && !node.text.contains(",")) {
            editor.append(path, value);
            if (node.items.isEmpty() && !node.outline().equals("<>")) {
                Node only = new Node().become(node);
                node.become(new Node()).items.add(only);
            }
            node.items.add(Node.of(value));
        } else if (action == 3 && node.items.isEmpty() && node.text.isEmpty()) {
            String key = "new" + turn + (random.nextBoolean() ? typed : "");
            boolean deep = random.nextBoolean();
            editor.set(deep ? path.key(key).key("inner") : path.key(key), value);
            node.keys.put(key, Node.of(deep ? Map.of("inner", value) : value));
        } else if (!path.isRoot()) {
            editor.set(path, value);
            node.become(Node.of(value));
        }
    }

    /** A text, a section or a list. */
    private static final class Node {
        String text = "";
        Map<String, Node> keys = new LinkedHashMap<>();
        List<Node> items = new ArrayList<>();

        static Node of(Object plain) {
            Node node = new Node();
            if (plain instanceof Map<?, ?> map) {
                map.forEach((key, member) -> node.keys.put(key.toString(), of(member)));
            } else if (plain instanceof List<?> list) {
                list.forEach(item -> node.items.add(of(item)));
            } else {
                node.text = plain.toString();
            }
            return node;
        }

        Node become(Node other) {
            text = other.text;
            keys = other.keys;
            items = other.items;

            return this;
        }

        int size() {
            return keys.size() + items.size();
        }

        String outline() {
            return size() == 0
                    ? "<" + text + ">"
                    : keys.entrySet().stream()
                                    .map(pair -> pair.getKey() + "="
                                            + pair.getValue().outline())
                                    .toList()
                                    .toString()
                            + items.stream().map(Node::outline).toList();
        }
    }

    /** Writes random settings in random styles, with a comment wherever one may stand. */
    private static final class Writer {
        final StringBuilder text = new StringBuilder();
        /** How each value on one line was written. */
        final Map<String, String> spellings = new HashMap<>();

        private final Random random;
        private int count;

        Writer(Random random) {
            this.random = random;
        }

        Node block(boolean isSection, int indent, int depth, boolean onDashLine) {
            Node node = new Node();
            for (int i = 0, n = 1 + random.nextInt(4); i < n; i++) {
                if (i > 0 || !onDashLine) {
                    text.append(random.nextInt(5) == 0 ? "\n" : "");
                    text.append(
                            random.nextInt(4) == 0 ? "\n" + " ".repeat(random.nextInt(indent + 1)) + comment() : "");
                    text.append('\n').append(" ".repeat(indent));
                }
                if (isSection) {
                    node.keys.put(key(), value(true, indent, depth));
                } else {
                    text.append('-');
                    node.items.add(value(false, indent, depth));
                }
            }
            return node;
        }

        private Node value(boolean afterKey, int indent, int depth) {
            int kind = random.nextInt(depth < 3 ? 9 : 5);
            if (kind == 0) {
                trailingComment();
                text.append(random.nextInt(3) == 0 ? "\n" + " ".repeat(indent + 2) + comment() : "");
                return new Node();
            }
            if (kind == 1) {
                boolean literal = random.nextBoolean();
                text.append(literal ? " |-" : " >-");
                trailingComment();
                text.append("\n%1$sone\n%1$s#two".formatted(" ".repeat(indent + 3)));
                return Node.of(literal ? "one\n#two" : "one #two");
            }
            if (kind < 6) {
                Node node = inline(indent, kind < 4 ? 3 : depth);
                trailingComment();
                return node;
            }
            if (!afterKey && random.nextBoolean()) {
                text.append(' ');
                return block(kind < 8, indent + 2, depth + 1, true);
            }
            trailingComment();
            return block(kind < 8, indent + (afterKey && kind == 8 ? 0 : 1) + random.nextInt(4), depth + 1, false);
        }

        private Node inline(int indent, int depth) {
            text.append(' ');
            int kind = random.nextInt(depth < 3 ? 6 : 3);
            if (kind < 3) {
                String value = "v" + ++count + List.of("z", " 😀", " and#more").get(random.nextInt(3));
                String quote = List.of("", "'", "\"").get(kind);
                spellings.put(value, quote + value + quote);
                text.append(quote).append(value).append(quote);
                return Node.of(value);
            }
            Node node = new Node();
            boolean isList = kind == 3;
            text.append(isList ? '[' : '{');
            for (int i = 0, n = random.nextInt(4); i < n; i++) {
                breakLine(indent);
                if (isList) {
                    node.items.add(inline(indent, depth + 1));
                } else {
                    String key = key();
                    boolean empty = random.nextInt(5) == 0;
                    text.append(empty ? " " : "");
                    node.keys.put(key, empty ? new Node() : inline(indent, depth + 1));
                }
                breakLine(indent);
                text.append(i < n - 1 || random.nextInt(5) == 0 ? ", " : "");
            }
            breakLine(indent);
            text.append(isList ? ']' : '}');
            return node;
        }

        private String key() {
            String key = "k" + ++count;
            text.append(random.nextInt(5) == 0 ? "\"" + key + "\"" : key).append(':');
            return key;
        }

        private void breakLine(int indent) {
            if (random.nextInt(6) == 0) {
                trailingComment();
                text.append('\n').append(" ".repeat(indent + 2));
            }
        }

        private void trailingComment() {
            text.append(random.nextInt(3) == 0 ? "  " + comment() : "");
        }

        private String comment() {
            return "# c" + ++count + List.of(".", ": 'x' {", " 😀 #y").get(random.nextInt(3));
        }
    }
}
