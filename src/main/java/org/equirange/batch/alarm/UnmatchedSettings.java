package org.equirange.batch.alarm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.CodeScreen;
import org.equirange.pricing.search.RevenueScreen;
import org.equirange.pricing.search.Screen;
import org.equirange.pricing.search.Search;
import org.equirange.report.model.RunSentences;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.runs.Alarm;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.study.Study;

/** Finds the currencies, countries, reviewed firms and price files of a study that match no firm of its panel. */
record UnmatchedSettings(Study study, StoredPanel panel) {

    private record Wanted(String kind, String name, Predicate<Firm> matches) {}

    /** One alarm for each kind of setting. */
    List<Alarm> find() {
        List<Wanted> wanted = new ArrayList<>();
        addCurrencies("currencies in valuation.risk_free", study.assumptions().riskFreeByCurrency(), wanted);
        List<Search> searches = study.tests().stream()
                .flatMap(test -> test.methods().stream())
                .map(method -> method.forTested(Optional.empty()))
                .flatMap(method -> method instanceof RangeMethod range ? Stream.of(range.search()) : Stream.empty())
                .distinct()
                .toList();
        searches.stream()
                .flatMap(search -> search.screens().stream())
                .distinct()
                .forEach(screen -> addCodes(screen, wanted));

        // The first page nearly always matches them all.
        Iterator<Page<byte[]>> pages = wanted.isEmpty()
                ? Collections.emptyIterator()
                : panel.pages(IdRange.ALL).iterator();
        while (!wanted.isEmpty() && pages.hasNext()) {
            for (Firm firm : pages.next().map(FirmCodec::decode).items()) {
                wanted.removeIf(setting -> setting.matches().test(firm));
            }
        }

        Map<String, Set<String>> unmatched = new TreeMap<>();
        BiConsumer<String, String> add = (kind, name) ->
                unmatched.computeIfAbsent(kind, key -> new TreeSet<>()).add(name);
        wanted.forEach(setting -> add.accept(setting.kind(), setting.name()));
        panel.priceFiles().stream()
                .filter(file -> file.matches() == 0)
                .forEach(file -> add.accept("price files", file.file()));
        searches.stream()
                .flatMap(search -> search.reviews().keySet().stream())
                .distinct()
                .filter(id -> panel.find(id).isEmpty())
                .forEach(id -> add.accept("reviewed firms", id));
        return unmatched.entrySet().stream()
                .map(kind -> new Alarm(
                        Alarm.Code.UNMATCHED_SETTING,
                        "These " + kind.getKey() + " match no firm of the panel, and so have no effect: "
                                + RunSentences.some(List.copyOf(kind.getValue()))
                                + ". Correct them, or take them out of the study."))
                .toList();
    }

    private static void addCodes(Screen screen, List<Wanted> wanted) {
        if (screen instanceof RevenueScreen revenue) {
            addCurrencies("currencies in the revenue screen's rates", revenue.rates(), wanted);
        } else if (screen instanceof CodeScreen codes && codes.attribute() == Attribute.COUNTRY) {
            codes.terms().forEach((code, matches) -> wanted.add(new Wanted("countries", code, matches)));
        }
    }

    private static void addCurrencies(String kind, Map<String, Double> rates, List<Wanted> wanted) {
        for (String code : rates.keySet()) {
            wanted.add(
                    new Wanted(kind, code, firm -> firm.text(Attribute.CURRENCY).equals(code)));
        }
    }
}
