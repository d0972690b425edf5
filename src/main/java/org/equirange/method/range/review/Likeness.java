package org.equirange.method.range.review;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;

/**
 * How like the tested party's business each candidate's description is. It orders a review, and never decides.
 *
 * <p>A description is a TF-IDF vector of unit length, with the weight (1 + ln tf) × ln((1 + n) / df) for each word. A candidate's score is
 * its product with Rocchio's query: the tested party's vector, plus the mean of those accepted, less the mean of those rejected
 * (Manning, Raghavan and Schütze, Introduction to Information Retrieval, sections 6.4 and 9.1.1).
 */
public final class Likeness {
    private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");
    /** Words that agree in this many letters count as one, such as "distributor" and "distributes", in any language. */
    private static final int STEM_LENGTH = 6;

    private static final int MAX_MARKED = 8;
    private static final Set<String> COMMON = Set.of(
            "and",
            "the",
            "for",
            "its",
            "our",
            "with",
            "that",
            "which",
            "from",
            "are",
            "has",
            "was",
            "also",
            "this",
            "other",
            "through",
            "company",
            "companies",
            "inc",
            "ltd",
            "und",
            "der",
            "die",
            "von",
            "des",
            "les");

    /** A part of a description, and whether it is a word that raised the score. */
    public record Piece(String text, boolean matched) {}

    private final Map<String, Map<String, Double>> vectors = new HashMap<>();
    private final Map<String, Double> tested;

    public Likeness(Firm party, Collection<Firm> candidates) {
        Map<String, Integer> documents = new HashMap<>();
        candidates.forEach(firm -> vectors.put(firm.id(), counts(firm)));
        vectors.values().forEach(words -> words.keySet().forEach(word -> documents.merge(word, 1, Integer::sum)));
        tested = counts(party);
        tested.keySet().retainAll(documents.keySet());
        Stream.concat(vectors.values().stream(), Stream.of(tested)).forEach(words -> {
            words.replaceAll((word, count) ->
                    (1 + Math.log(count)) * Math.log((1.0 + candidates.size()) / documents.getOrDefault(word, 1)));
            double length = Math.sqrt(words.values().stream()
                    .mapToDouble(weight -> weight * weight)
                    .sum());
            words.replaceAll((word, weight) -> weight / length);
        });
    }

    /** The scores under the decisions that have been made so far. */
    public Scores given(List<Candidate> candidates) {
        Map<String, Double> query = new HashMap<>(tested);
        for (boolean accepted : List.of(true, false)) {
            List<Candidate> decided = candidates.stream()
                    .filter(candidate -> candidate
                            .review()
                            .filter(review -> review.accepted() == accepted)
                            .isPresent())
                    .toList();
            double share = (accepted ? 1.0 : -1.0) / decided.size();
            decided.forEach(candidate ->
                    vector(candidate.firm()).forEach((word, weight) -> query.merge(word, share * weight, Double::sum)));
        }
        return new Scores(query);
    }

    /** Each candidate's likeness to one query. */
    public final class Scores {
        private final Map<String, Double> query;

        private Scores(Map<String, Double> query) {
            this.query = query;
        }

        public double of(Firm firm) {
            return vector(firm).entrySet().stream().mapToDouble(this::part).sum();
        }

        /** A firm's description, cut at the words that did most for its score. */
        public List<Piece> marked(Firm firm, String description) {
            Set<String> best = vector(firm).entrySet().stream()
                    .filter(word -> part(word) > 0)
                    .sorted(Comparator.comparingDouble((Map.Entry<String, Double> word) -> -part(word))
                            .thenComparing(Map.Entry::getKey))
                    .limit(MAX_MARKED)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            List<Piece> pieces = new ArrayList<>();
            int from = 0;
            for (MatchResult word : WORD.matcher(description)
                    .results()
                    .filter(word -> best.contains(stem(word.group())))
                    .toList()) {
                pieces.add(new Piece(description.substring(from, word.start()), false));
                pieces.add(new Piece(word.group(), true));
                from = word.end();
            }
            pieces.add(new Piece(description.substring(from), false));
            return pieces;
        }

        private double part(Map.Entry<String, Double> word) {
            return word.getValue() * query.getOrDefault(word.getKey(), 0.0);
        }
    }

    private Map<String, Double> vector(Firm firm) {
        return vectors.getOrDefault(firm.id(), Map.of());
    }

    /** What is compared: a firm's description or, without one, the label of its industry. */
    public static String text(Firm firm) {
        return firm.text(firm.text(Attribute.DESCRIPTION).isEmpty() ? Attribute.INDUSTRY_LABEL : Attribute.DESCRIPTION);
    }

    private static Map<String, Double> counts(Firm firm) {
        Map<String, Double> counts = new HashMap<>();
        WORD.matcher(text(firm))
                .results()
                .map(word -> stem(word.group()))
                .filter(stem -> !stem.isEmpty())
                .forEach(stem -> counts.merge(stem, 1.0, Double::sum));
        return counts;
    }

    /** "" for a word that says nothing. */
    private static String stem(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        String singular = lower.endsWith("s") && !lower.endsWith("ss") ? lower.substring(0, lower.length() - 1) : lower;
        return COMMON.contains(lower) ? "" : singular.substring(0, Math.min(STEM_LENGTH, singular.length()));
    }
}
