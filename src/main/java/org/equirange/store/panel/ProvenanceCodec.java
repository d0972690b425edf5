package org.equirange.store.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.equirange.panel.Field;
import org.equirange.panel.Provenance;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** The packed form of a firm's {@link Provenance}. Each text is written once, and then by its number. */
@SuppressWarnings("EnumOrdinal") // The order of the constants is part of the stored format, and a test holds it.
final class ProvenanceCodec {
    private ProvenanceCodec() {}

    static void write(Provenance provenance, Packer out) {
        Map<String, Integer> numbers = new HashMap<>();
        out.unsigned(provenance.confirmation().ordinal());
        out.unsigned(provenance.citations().size());
        for (Provenance.Citation line : provenance.citations()) {
            out.unsigned(line.field().position());
            out.unsigned(line.year());
            out.unsigned(line.use().ordinal());
            for (String text : List.of(line.file(), line.sheet(), line.cell(), line.line())) {
                out.unsigned(numbers.getOrDefault(text, numbers.size()));
                if (numbers.putIfAbsent(text, numbers.size()) == null) {
                    out.text(text);
                }
            }
            out.number(line.amount());
        }
    }

    static Provenance read(Unpacker in) {
        List<String> texts = new ArrayList<>();
        Supplier<String> text = () -> {
            int number = in.count();
            if (number == texts.size()) {
                texts.add(in.text());
            }
            return texts.get(number);
        };
        Provenance.Confirmation confirmation = Provenance.Confirmation.values()[in.count()];
        List<Provenance.Citation> citations = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            citations.add(new Provenance.Citation(
                    Field.ALL.get(in.count()),
                    in.count(),
                    Provenance.Use.values()[in.count()],
                    text.get(),
                    text.get(),
                    text.get(),
                    text.get(),
                    in.number()));
        }
        return new Provenance(citations, confirmation);
    }
}
