package org.equirange.support;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** The way to a setting from the top of a study file, such as {@code tests.0.comparables.min_years}. */
public record SettingPath(List<Step> steps) {
    public static final SettingPath ROOT = new SettingPath(List.of());
    public static final SettingPath COLUMNS = of("panel", "columns");

    /** A key is kept apart from an index, since a key may be a number, as a year is. */
    public sealed interface Step {
        String name();
    }

    /** A key of a section. It may hold any text, dots included. */
    public record Key(String name) implements Step {}

    /** An item of a list, from 0. */
    public record Item(int index) implements Step {
        @Override
        public String name() {
            return String.valueOf(index);
        }
    }

    public static SettingPath of(String... keys) {
        return new SettingPath(Stream.of(keys).<Step>map(Key::new).toList());
    }

    public SettingPath key(String name) {
        return resolve(of(name));
    }

    public SettingPath item(int index) {
        return resolve(new SettingPath(List.of(new Item(index))));
    }

    public SettingPath resolve(SettingPath inner) {
        return new SettingPath(
                Stream.concat(steps.stream(), inner.steps.stream()).toList());
    }

    public boolean isRoot() {
        return steps.isEmpty();
    }

    public SettingPath parent() {
        return new SettingPath(steps.subList(0, steps.size() - 1));
    }

    public Step last() {
        return steps.get(steps.size() - 1);
    }

    /** Whether this is the other setting, or lies within it. */
    public boolean startsWith(SettingPath other) {
        return steps.size() >= other.steps.size()
                && steps.subList(0, other.steps.size()).equals(other.steps);
    }

    @Override
    public String toString() {
        return steps.stream().map(Step::name).collect(joining("."));
    }
}
