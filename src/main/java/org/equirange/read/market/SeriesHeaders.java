package org.equirange.read.market;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Role;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.Texts;

/** What the profiles call the columns of a market file. */
final class SeriesHeaders {
    /** What a column holds, best first for a share: a plain price is not adjusted for splits and dividends. */
    enum Kind {
        ADJUSTED_PRICE(Property.SERIES_ADJUSTED_PRICE),
        RETURN(Property.SERIES_RETURN),
        PERCENT_RETURN(Property.SERIES_PERCENT_RETURN),
        INDEX_RETURN(Property.SERIES_INDEX_RETURN),
        PRICE(Property.SERIES_PRICE),
        /** A research database's price as traded, with a column of factors that adjust it. */
        RAW_PRICE(Property.SERIES_RAW_PRICE),
        UNKNOWN(Property.SERIES_INDEX);

        private final Property property;

        Kind(Property property) {
            this.property = property;
        }

        boolean isPrice() {
            return this == ADJUSTED_PRICE || this == PRICE || this == RAW_PRICE;
        }
    }

    /** What tells one series from another in a file with a row for each firm and date, best first. */
    private static final List<Role> KEYS = Stream.concat(
                    Stream.of(
                            Role.Marker.PERMNO,
                            Role.Marker.FIRM_ID,
                            Role.Marker.SIMFIN_ID,
                            new Role.Text(Attribute.TICKER)),
                    Role.KEYS.stream())
            .distinct()
            .toList();

    private final HeaderDictionary dictionary;

    SeriesHeaders(PanelOptions options) {
        dictionary = options.dictionary();
    }

    /** Folded, in order of priority. */
    List<String> of(Property... properties) {
        return Stream.of(properties)
                .flatMap(property -> dictionary.profiles().words(property).stream())
                .toList();
    }

    List<String> of(Kind... kinds) {
        return of(Stream.of(kinds).map(kind -> kind.property).toArray(Property[]::new));
    }

    Kind kind(String header) {
        String folded = Texts.fold(header);
        return Stream.of(Kind.values())
                .filter(kind -> of(kind).contains(folded))
                .findFirst()
                .orElse(Kind.UNKNOWN);
    }

    /** The meaning of a header that identifies a firm. */
    Optional<Meaning> key(String header) {
        return dictionary.recognise(header).map(Header::meaning).filter(meaning -> KEYS.contains(meaning.role()));
    }

    boolean isCurrency(String header) {
        return dictionary
                .recognise(header)
                .map(Header::role)
                .filter(role -> role == Role.Marker.QUOTE_CURRENCY || role.equals(new Role.Text(Attribute.CURRENCY)))
                .isPresent();
    }

    static int priority(Meaning key) {
        return KEYS.indexOf(key.role());
    }
}
