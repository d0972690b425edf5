package org.equirange.study;

import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.support.SettingPath;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.scanner.ScannerImpl;
import org.yaml.snakeyaml.tokens.ScalarToken;
import org.yaml.snakeyaml.tokens.Token;

/**
 * YAML text with the place of each node and comment. Each change returns the text with one span replaced, which keeps
 * all that emitting the tree again would lose. {@link StudyEditor} checks the result.
 */
final class YamlText {
    private static final int INDENT = 2;
    private static final int COMMENT_COLUMN = 30;
    private static final Pattern COMMENT = Pattern.compile("#.*");
    private static final Pattern REST_OF_LINE = Pattern.compile(".*");
    private static final Pattern COMMENT_LINE = Pattern.compile("\\R( *)#.*");
    private static final Pattern LINE_BREAK = Pattern.compile("\\R");
    private static final Pattern BLANKS = Pattern.compile("\\s*");
    private static final Pattern BLOCK_HEADER = Pattern.compile("([|>])[-+]?(\\d?)[-+]?");

    private final String text;
    private final String lineBreak;
    /** A mark counts code points, and a string counts UTF-16 units. */
    private final int[] offsets;

    private final @Nullable Node root;
    private final List<Token> tokens = new ArrayList<>();
    private final List<MatchResult> comments = new ArrayList<>();

    YamlText(String text) {
        this(text, text.contains("\r\n") ? "\r\n" : "\n");
    }

    private YamlText(String text, String lineBreak) {
        this.text = text;
        IntUnaryOperator next = at -> at < text.length() ? text.offsetByCodePoints(at, 1) : at + 1;
        offsets = IntStream.iterate(0, at -> at <= text.length(), next).toArray();
        this.lineBreak = lineBreak;
        root = new Yaml(new LoaderOptions()).compose(new StringReader(text));
        ScannerImpl scanner = new ScannerImpl(new StreamReader(text), new LoaderOptions());
        int from = 0;
        while (scanner.checkToken()) {
            Token token = scanner.getToken();
            tokens.add(token);
            // A comment lies between two tokens, or on the first line of a block scalar.
            int start = offset(token.getStartMark());
            int to = token instanceof ScalarToken scalar && isBlock(scalar.getStyle()) ? lineEnd(start) : start;
            COMMENT.matcher(text).region(from, Math.max(from, to)).results().forEach(comments::add);
            from = Math.max(from, offset(token.getEndMark()));
        }
    }

    /** A changed text, whose new lines end as this one's do. */
    YamlText changedTo(String edited) {
        return new YamlText(edited, lineBreak);
    }

    String text() {
        return text;
    }

    List<String> comments() {
        return comments.stream().map(MatchResult::group).toList();
    }

    /** Empty if the text holds nothing but comments. */
    Optional<Entry> root() {
        return Optional.ofNullable(root).map(node -> new Entry(null, null, node));
    }

    String withFirstKey(String entry) {
        return text + (column(text.length()) == 0 ? "" : lineBreak) + entry + lineBreak;
    }

    /** A node with its key or its dash. */
    final class Entry {
        private final @Nullable Entry parent;
        private final @Nullable Node key;
        private final Node value;

        private Entry(@Nullable Entry parent, @Nullable Node key, Node value) {
            this.parent = parent;
            this.key = key;
            this.value = value;
        }

        Optional<Entry> child(SettingPath.Step step) {
            if (step instanceof SettingPath.Item item) {
                return children().stream().skip(item.index()).findFirst();
            }
            return children().stream()
                    .filter(child -> child.key instanceof ScalarNode name
                            && name.getValue().equals(step.name()))
                    .findFirst();
        }

        /** Whether it stands between brackets or braces. */
        boolean isInFlow() {
            return parent != null && parent.isFlow();
        }

        boolean isFlow() {
            return value instanceof CollectionNode<?> node && node.getFlowStyle() == FlowStyle.FLOW;
        }

        private boolean isBlockCollection() {
            return value instanceof CollectionNode<?> && !isFlow();
        }

        ScalarStyle style() {
            return value instanceof ScalarNode scalar ? scalar.getScalarStyle() : ScalarStyle.PLAIN;
        }

        /** The text with another value here. Its lines after the first are indented to stand under the first. */
        String replace(String with) {
            int start = offset(value.getStartMark());
            boolean apart = with.isEmpty() || start == end() || (key != null && isBlockCollection());
            // Without a value on its line, the new one goes right after the colon or the dash.
            int from = !apart ? start : key == null ? start() + 1 : text.indexOf(':', offset(key.getEndMark())) + 1;
            if (isInFlow() && key == null) {
                return splice(start, end(), with);
            }
            String gap = apart && (isInFlow() || !with.isEmpty()) ? " " : "";
            return splice(from, end(), gap + indented(with, column(from) + gap.length()));
        }

        /** The text with one more entry, at the end of this collection or as the first of this empty value. */
        String add(String entry) {
            List<Entry> children = children();
            if (isFlow()) {
                int at = children.isEmpty() ? end() - 1 : last(children).end();
                return text.substring(0, at) + (children.isEmpty() ? "" : ", ") + entry + text.substring(at);
            }
            if (children.isEmpty() && key == null && end() == lineEnd(end())) {
                return replace(entry);
            }
            int column = children.isEmpty()
                    ? column(start()) + INDENT
                    : column(children.get(0).start());
            int at = children.isEmpty() ? lineEnd(end()) : last(children).endWithComments();
            return (at == text.length() ? withLastLineClosed() : text.substring(0, at))
                    + indented("\n" + entry, column)
                    + text.substring(at);
        }

        /** The text with this value as the only item of a list. */
        String wrapInList() {
            int start = offset(value.getStartMark());
            String item = text.substring(start, end());
            if (value instanceof ScalarNode scalar
                    && (isBlock(style()) || (scalar.isPlain() && item.matches("(?s).*[\\[\\]{}?:].*")))) {
                // Between brackets it needs quotes.
                return replace("[" + StudyEditor.inline(scalar.getValue()) + "]");
            }
            String list = isBlockCollection()
                    ? "- " + item.replaceAll("(\\R)(?=.)", "$1" + " ".repeat(INDENT))
                    : "[" + item + "]";
            return text.substring(0, start) + list + text.substring(end());
        }

        /** The text without this entry, but with its comments. */
        String remove() {
            List<Entry> all = requireNonNull(parent).children();
            int index = all.stream().map(sibling -> sibling.value).toList().indexOf(value);
            boolean isLast = index == all.size() - 1;
            if (isInFlow()) {
                // One comma goes with it.
                return !isLast
                        ? splice(start(), all.get(index + 1).start(), "")
                        : index > 0
                                ? splice(all.get(index - 1).end(), end(), "")
                                : splice(start(), parent.end() - 1, "");
            }
            int from = start();
            int to = endWithComments();
            List<String> kept =
                    commentsIn(from, to).stream().map(MatchResult::group).toList();
            int lineStart = from - column(from);
            if (kept.isEmpty() && text.substring(lineStart, from).isBlank()) {
                return text.substring(0, lineStart) + text.substring(skip(LINE_BREAK, to));
            }
            // The first key of an item shares its line with the dash, so the next key moves up.
            return text.substring(0, from)
                    + indented(String.join("\n", kept), column(from))
                    + text.substring(kept.isEmpty() && !isLast ? skip(BLANKS, to) : to);
        }

        /** The text with a comment at the end of this entry's line. */
        String comment(String words) {
            int at = lineEnd(end());
            return text.substring(0, at) + " ".repeat(Math.max(1, COMMENT_COLUMN - column(at))) + "# " + words
                    + text.substring(at);
        }

        private List<Entry> children() {
            if (value instanceof MappingNode keys) {
                return keys.getValue().stream()
                        .map(pair -> new Entry(this, pair.getKeyNode(), pair.getValueNode()))
                        .toList();
            }
            return value instanceof SequenceNode items
                    ? items.getValue().stream()
                            .map(item -> new Entry(this, null, item))
                            .toList()
                    : List.of();
        }

        /** Where its key or its dash is. */
        private int start() {
            Mark mark = (key == null ? value : key).getStartMark();
            return offset(
                    key != null || isInFlow()
                            ? mark
                            : tokens.stream()
                                    .filter(token -> token.getTokenId() == Token.ID.BlockEntry)
                                    .map(Token::getStartMark)
                                    .takeWhile(dash -> dash.getIndex() < mark.getIndex())
                                    .reduce((earlier, later) -> later)
                                    .orElse(mark));
        }

        /** Just after its last character. The parser's own mark of a block lies beyond the blank lines that follow. */
        private int end() {
            if (isBlockCollection()) {
                return last(children()).end();
            }
            int start = offset(value.getStartMark());
            int end = offset(value.getEndMark());
            if (!isBlock(style())) {
                return end;
            }
            String block = text.substring(start, end);
            boolean keepsBlankLines =
                    text.substring(start, skip(BLOCK_HEADER, start)).contains("+");
            return start + (keepsBlankLines ? block.replaceFirst("\\R\\z", "") : block.stripTrailing()).length();
        }

        /** The end of its last line, and of the comments below that are indented as a part of it. */
        private int endWithComments() {
            int end = lineEnd(end());
            int column = column(start());
            Matcher below = COMMENT_LINE.matcher(text);
            while (below.region(end, text.length()).lookingAt()
                    && below.group(1).length() > column) {
                end = below.end();
            }
            return end;
        }

        /** Replaces a span, and puts the comments that it held after the replacement. */
        private String splice(int from, int to, String with) {
            StringBuilder result = new StringBuilder(text.substring(0, from)).append(with);
            String newLine = indented("\n", column(start()));
            List<MatchResult> kept = commentsIn(from, to);
            kept.forEach(comment -> result.append(comment.start() < lineEnd(from) ? " " : newLine)
                    .append(comment.group()));
            boolean lineGoesOn = !kept.isEmpty() && to < lineEnd(to);
            return result + (lineGoesOn ? newLine + text.substring(skip(BLANKS, to, lineEnd(to))) : text.substring(to));
        }
    }

    /** A block scalar that ends the file has no final line break, and must not gain one from a line that is added. */
    private String withLastLineClosed() {
        for (Token token : tokens) {
            if (token instanceof ScalarToken scalar
                    && isBlock(scalar.getStyle())
                    && offset(token.getEndMark()) == text.length()) {
                int start = offset(token.getStartMark());
                return text.substring(0, start)
                        + BLOCK_HEADER.matcher(text.substring(start)).replaceFirst("$1$2-");
            }
        }
        return text;
    }

    private List<MatchResult> commentsIn(int from, int to) {
        return comments.stream()
                .filter(comment -> from <= comment.start() && comment.start() < to)
                .toList();
    }

    private String indented(String lines, int column) {
        return lines.replace("\n", lineBreak + " ".repeat(column));
    }

    private int offset(Mark mark) {
        return offsets[mark.getIndex()];
    }

    private int column(int offset) {
        int lineStart = Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
        return offset - (lineStart == 0 && text.startsWith("\uFEFF") ? 1 : lineStart);
    }

    private int lineEnd(int offset) {
        return skip(REST_OF_LINE, offset);
    }

    private int skip(Pattern pattern, int from) {
        return skip(pattern, from, text.length());
    }

    private int skip(Pattern pattern, int from, int limit) {
        Matcher found = pattern.matcher(text).region(from, limit);
        return found.lookingAt() ? found.end() : from;
    }

    private static boolean isBlock(ScalarStyle style) {
        return style == ScalarStyle.LITERAL || style == ScalarStyle.FOLDED;
    }

    private static Entry last(List<Entry> entries) {
        return entries.get(entries.size() - 1);
    }
}
