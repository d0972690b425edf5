package org.equirange.pricing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Names;

/**
 * A panel in which the study's own entities are known. None is another's comparable, and nor is a firm of the panel that has an
 * entity's name or one of its other identifiers, or that is in the group of such a firm.
 */
public final class Affiliates implements Firms {
    /**
     * One of the study's entities.
     *
     * @param group "" unless the study gives one; two entities are apart only if both have one, and they differ
     * @param also its identifiers in a vendor's export
     */
    public record Member(String id, String name, String group, List<String> also) {}

    private final Firms panel;
    private final List<Member> members;
    /** For each member, the identifiers and the groups under which the panel has it. */
    private final Map<String, Set<String>> aliases;

    private Affiliates(Firms panel, List<Member> members, Map<String, Set<String>> aliases) {
        this.panel = panel;
        this.members = members;
        this.aliases = aliases;
    }

    /** Passes once over the panel, unless there are no members. */
    public static Affiliates of(Firms panel, List<Member> members) {
        Map<String, Set<String>> aliases = new HashMap<>();
        Map<String, List<Member>> byKey = new HashMap<>();
        for (Member member : members) {
            aliases.put(member.id(), new HashSet<>(Set.of(member.id())));
            String name = member.name().isEmpty()
                    ? panel.find(member.id())
                            .map(firm -> firm.text(Attribute.NAME))
                            .orElse("")
                    : member.name();
            Stream.concat(Stream.of(member.id(), name), member.also().stream())
                    .map(Names::key)
                    .filter(key -> !key.isEmpty())
                    .forEach(key ->
                            byKey.computeIfAbsent(key, any -> new ArrayList<>()).add(member));
        }
        if (!members.isEmpty()) {
            panel.scan(firm -> Stream.of(firm.id(), firm.text(Attribute.NAME))
                    .flatMap(text -> byKey.getOrDefault(Names.key(text), List.of()).stream())
                    .forEach(member -> Stream.of(firm.id(), firm.text(Attribute.GROUP))
                            .filter(text -> !text.isEmpty())
                            .forEach(requireNonNull(aliases.get(member.id()))::add)));
        }
        return new Affiliates(panel, members, aliases);
    }

    /** The same knowledge, for a part of the panel. */
    public Affiliates over(Firms part) {
        return new Affiliates(part, members, aliases);
    }

    /** The identifiers and the groups that are not independent of a tested firm; empty unless the panel is one of these. */
    public static Set<String> relatedTo(Firm tested, Firms panel) {
        if (!(panel instanceof Affiliates known)) {
            return Set.of();
        }
        return known.members.stream()
                .filter(own -> known.aliases(own).contains(tested.entityId())
                        || known.aliases(own).contains(tested.text(Attribute.GROUP)))
                .flatMap(own -> known.members.stream()
                        .filter(other -> own.group().isEmpty()
                                || other.group().isEmpty()
                                || own.group().equals(other.group())))
                .flatMap(member -> known.aliases(member).stream())
                .collect(Collectors.toSet());
    }

    private Set<String> aliases(Member member) {
        return aliases.getOrDefault(member.id(), Set.of());
    }

    @Override
    public Optional<Firm> find(String id) {
        return panel.find(id);
    }

    @Override
    public List<String> membersOf(String group) {
        return panel.membersOf(group);
    }

    @Override
    public long count() {
        return panel.count();
    }

    @Override
    public void scan(Consumer<Firm> each) {
        panel.scan(each);
    }

    @Override
    public void scan(Predicate<Firm> inFull, Consumer<Firm> each) {
        panel.scan(inFull, each);
    }

    @Override
    public boolean isScaled(Field field) {
        return panel.isScaled(field);
    }
}
