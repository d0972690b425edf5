package org.equirange.store.panel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.panel.FirmYear;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** The packed form of a firm's {@link Extras}: the names of its kept columns, and then each year's extras in turn. */
final class ExtrasCodec {
    private ExtrasCodec() {}

    static boolean isNeeded(List<FirmYear> years) {
        return years.stream().anyMatch(year -> !year.extras().equals(Extras.NONE));
    }

    static void write(List<FirmYear> years, Packer out) {
        SortedSet<String> names = new TreeSet<>();
        years.forEach(year -> names.addAll(year.extras().kept().keySet()));
        out.unsigned(names.size());
        names.forEach(out::text);
        for (FirmYear year : years) {
            Extras extras = year.extras();
            out.unsigned(2L * extras.attributes().size() + (extras.outdated() ? 1 : 0));
            new TreeMap<>(extras.attributes()).forEach((attribute, text) -> {
                out.unsigned(Attribute.ALL.indexOf(attribute));
                out.text(text);
            });
            out.unsigned(extras.kept().size());
            int position = 0;
            for (String name : names) {
                Double figure = extras.kept().get(name);
                if (figure != null) {
                    // A full year needs no positions.
                    if (extras.kept().size() < names.size()) {
                        out.unsigned(position);
                    }
                    out.number(figure);
                }
                position++;
            }
        }
    }

    static void read(Unpacker in, FirmYear.Builder[] years) {
        String[] names = new String[in.count()];
        Arrays.setAll(names, i -> in.text());
        for (FirmYear.Builder year : years) {
            int tagged = in.count();
            Map<Attribute, String> attributes = new HashMap<>();
            for (int left = tagged / 2; left > 0; left--) {
                attributes.put(Attribute.ALL.get(in.count()), in.text());
            }
            Map<String, Double> kept = new HashMap<>();
            for (int i = 0, count = in.count(); i < count; i++) {
                kept.put(names[count < names.length ? in.count() : i], in.number());
            }
            year.extras(new Extras(attributes, kept, tagged % 2 == 1));
        }
    }
}
