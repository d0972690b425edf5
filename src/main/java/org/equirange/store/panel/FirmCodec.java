package org.equirange.store.panel;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Allocation;
import org.equirange.panel.Attribute;
import org.equirange.panel.DeferredYears;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Market;
import org.equirange.panel.MonthlySeries;
import org.equirange.panel.Provenance;
import org.equirange.panel.SegmentAccounts;
import org.equirange.support.Refusal;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** The packed form of a firm's source figures, and of market series. docs/database.md specifies it. */
public final class FirmCodec {
    private static final int FORMAT = 1;

    /** The same form, followed by the accounts of the firm's segments. */
    private static final int WITH_SEGMENTS = 2;
    /** The provenance, followed by either of those forms. */
    private static final int WITH_PROVENANCE = 3;
    /** Stands in the list of withheld fields in place of a year, and is followed by the years' extras. */
    private static final int EXTRAS = 1;

    /** How many attributes every firm is written with: those of database format 3. */
    public static final int FIRST_ATTRIBUTES = 9;

    private FirmCodec() {}

    public static byte[] encode(Firm firm) {
        Packer out = Packer.reused();
        if (!firm.provenance().equals(Provenance.NONE)) {
            out.unsigned(WITH_PROVENANCE);
            ProvenanceCodec.write(firm.provenance(), out);
        }
        out.unsigned(firm.segments().isPresent() ? WITH_SEGMENTS : FORMAT);
        out.text(firm.id());
        // Later attributes are written only where a firm has them, so that its digest is the same in every release.
        int attributes = Attribute.ALL.size();
        while (attributes > FIRST_ATTRIBUTES
                && firm.text(Attribute.ALL.get(attributes - 1)).isEmpty()) {
            attributes--;
        }
        out.unsigned(attributes);
        Attribute.ALL.subList(0, attributes).forEach(attribute -> out.text(firm.text(attribute)));
        out.text(firm.defect().orElse(""));
        write(firm.shareReturns(), out);
        write(firm.years(), out);
        firm.segments().ifPresent(accounts -> write(accounts, out));
        return out.take();
    }

    private static void write(List<FirmYear> years, Packer out) {
        out.unsigned(years.size());
        int previousYear = 0;
        long previousFields = 0;
        for (FirmYear year : years) {
            out.unsigned(
                    (long) (year.year() - previousYear) << 1 | (year.periodEnd().isPresent() ? 1 : 0));
            year.periodEnd().ifPresent(date -> out.signed(date.toEpochDay()));
            out.unsigned(year.reported() ^ previousFields);
            for (long rest = year.reported(); rest != 0; rest &= rest - 1) {
                out.number(year.require(Field.ALL.get(Long.numberOfTrailingZeros(rest))));
            }
            previousYear = year.year();
            previousFields = year.reported();
        }
        // Nothing is added for the usual firm, whose bytes are then as in format 3.
        for (FirmYear year : years) {
            if (year.withheld() != 0) {
                out.unsigned(year.year());
                out.unsigned(year.withheld());
            }
        }
        if (ExtrasCodec.isNeeded(years)) {
            out.unsigned(EXTRAS);
            ExtrasCodec.write(years, out);
        }
    }

    /** After a year of 0, which ends the withheld fields. */
    private static void write(SegmentAccounts accounts, Packer out) {
        out.unsigned(0);
        out.text(accounts.currency());
        out.unsigned(accounts.reported().size());
        accounts.reported().forEach((segment, years) -> {
            out.text(segment);
            write(years, out);
            out.unsigned(0);
        });
        out.unsigned(accounts.allocations().size());
        for (Allocation allocation : accounts.allocations()) {
            out.text(allocation.segment());
            out.unsigned(allocation.by().map(field -> field.position() + 1).orElse(0));
            out.unsigned(allocation.shares().size());
            allocation.shares().forEach((segment, share) -> {
                out.text(segment);
                out.number(share);
            });
        }
    }

    private static SegmentAccounts readSegments(Unpacker in) {
        String currency = in.text();
        Map<String, List<FirmYear>> reported = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            reported.put(in.text(), readYears(in));
        }
        List<Allocation> allocations = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            String segment = in.text();
            int by = in.count();
            Map<String, Double> shares = new HashMap<>();
            for (int more = in.count(); more > 0; more--) {
                shares.put(in.text(), in.number());
            }
            allocations.add(
                    new Allocation(segment, by == 0 ? Optional.empty() : Optional.of(Field.ALL.get(by - 1)), shares));
        }
        return new SegmentAccounts(reported, currency, allocations);
    }

    public static Firm decode(byte[] bytes) {
        Unpacker in = open(bytes);
        if (bytes[0] == WITH_PROVENANCE) {
            Provenance provenance = ProvenanceCodec.read(in);
            return read(in, in.count()).withProvenance(provenance);
        }
        return read(in, bytes[0]);
    }

    private static Firm read(Unpacker in, int form) {
        String id = in.text();
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        Attribute.ALL.subList(0, in.count()).forEach(attribute -> attributes.put(attribute, in.text()));
        attributes.values().removeIf(String::isEmpty);
        Optional<String> defect = Optional.of(in.text()).filter(text -> !text.isEmpty());
        MonthlySeries shareReturns = read(in);
        if (form == WITH_SEGMENTS) {
            return new Firm(id, attributes, readYears(in), shareReturns, defect, Optional.of(readSegments(in)));
        }
        return new Firm(id, attributes, new DeferredYears(() -> readYears(in.rest())), shareReturns, defect);
    }

    private static List<FirmYear> readYears(Unpacker in) {
        FirmYear.Builder[] builders = new FirmYear.Builder[in.count()];
        int[] numbers = new int[builders.length];
        int year = 0;
        long fields = 0;
        for (int i = 0; i < builders.length; i++) {
            int step = in.count();
            year += step >> 1;
            FirmYear.Builder builder =
                    FirmYear.of(year).periodEnd((step & 1) == 0 ? null : LocalDate.ofEpochDay(in.signed()));
            fields ^= in.unsigned();
            for (long rest = fields; rest != 0; rest &= rest - 1) {
                builder.with(Field.ALL.get(Long.numberOfTrailingZeros(rest)), in.number());
            }
            builders[i] = builder;
            numbers[i] = year;
        }
        for (int marked; in.hasMore() && (marked = in.count()) != 0; ) {
            if (marked == EXTRAS) {
                ExtrasCodec.read(in, builders);
            } else {
                builders[Arrays.binarySearch(numbers, marked)].withhold(in.unsigned());
            }
        }
        List<FirmYear> years = new ArrayList<>(builders.length);
        for (FirmYear.Builder builder : builders) {
            years.add(builder.build());
        }
        return years;
    }

    static byte[] encode(Market market) {
        Packer out = new Packer();
        out.unsigned(FORMAT);
        write(market.returns(), out);
        write(market.yields(), out);
        return out.take();
    }

    static Market decodeMarket(byte[] bytes) {
        Unpacker in = open(bytes);
        return new Market(read(in), read(in));
    }

    private static Unpacker open(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        if (in.count() > WITH_PROVENANCE) {
            throw new Refusal(
                    Refusal.Fault.DATABASE,
                    "The stored figures are in a form from a newer release. Upgrade Equirange.",
                    null);
        }
        return in;
    }

    private static void write(MonthlySeries series, Packer out) {
        Map<YearMonth, Double> byMonth = series.isEmpty() ? Map.of() : series.toMap();
        out.unsigned(byMonth.size());
        byMonth.forEach((month, value) -> {
            out.unsigned(month.getYear() * 12L + month.getMonthValue() - 1);
            out.number(value);
        });
    }

    private static MonthlySeries read(Unpacker in) {
        Map<YearMonth, Double> byMonth = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            int month = in.count();
            byMonth.put(YearMonth.of(month / 12, month % 12 + 1), in.number());
        }
        return MonthlySeries.of(byMonth);
    }
}
