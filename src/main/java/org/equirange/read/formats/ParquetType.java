package org.equirange.read.formats;

import java.time.Instant;
import java.util.UUID;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.equirange.read.bytes.Source;
import org.equirange.support.Refusal;

/**
 * What a Parquet column's stored values mean, by its logical type or, in older files, its converted type.
 *
 * @param scale the decimals of a decimal, or the ticks in a second of a timestamp
 */
record ParquetType(Kind kind, int scale) {
    enum Kind {
        /** A number or a text, as it is stored. */
        PLAIN,
        UNSIGNED,
        DECIMAL,
        HALF_FLOAT,
        UUID,
        DATE,
        /** A timestamp on the local clock. */
        LOCAL_TIME,
        /** A timestamp in UTC. */
        INSTANT,
        /** No figure, date or name, such as a time of day or a geometry. */
        OTHER
    }

    private static final int MILLIS = 1000;
    private static final int MICROS = 1_000_000;
    private static final int NANOS = 1_000_000_000;

    static ParquetType of(SchemaElement column, Source source) {
        if (!column.isSetLogicalType()) {
            return column.isSetConverted_type() ? ofConverted(column) : of(Kind.PLAIN);
        }
        LogicalType logical = column.getLogicalType();
        if (logical.getSetField() == null) {
            throw Refusal.input(
                    source.name() + ", column \"" + column.getName()
                            + "\": its Parquet type is not known. Write the file again without that column, or give it as CSV.");
        }
        return switch (logical.getSetField()) {
            case STRING, ENUM, JSON, UNKNOWN -> of(Kind.PLAIN);
            case INTEGER -> of(logical.getINTEGER().isIsSigned() ? Kind.PLAIN : Kind.UNSIGNED);
            case DECIMAL -> new ParquetType(Kind.DECIMAL, logical.getDECIMAL().getScale());
            case FLOAT16 -> of(Kind.HALF_FLOAT);
            case UUID -> of(Kind.UUID);
            case DATE -> of(Kind.DATE);
            case TIMESTAMP -> {
                TimeUnit unit = logical.getTIMESTAMP().getUnit();
                yield new ParquetType(
                        logical.getTIMESTAMP().isIsAdjustedToUTC() ? Kind.INSTANT : Kind.LOCAL_TIME,
                        unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS);
            }
            default -> of(Kind.OTHER);
        };
    }

    private static ParquetType ofConverted(SchemaElement column) {
        return switch (column.getConverted_type()) {
            case UTF8, ENUM, JSON, INT_8, INT_16, INT_32, INT_64 -> of(Kind.PLAIN);
            case UINT_8, UINT_16, UINT_32, UINT_64 -> of(Kind.UNSIGNED);
            case DECIMAL -> new ParquetType(Kind.DECIMAL, column.getScale());
            case DATE -> of(Kind.DATE);
            case TIMESTAMP_MILLIS -> new ParquetType(Kind.INSTANT, MILLIS);
            case TIMESTAMP_MICROS -> new ParquetType(Kind.INSTANT, MICROS);
            default -> of(Kind.OTHER);
        };
    }

    private static ParquetType of(Kind kind) {
        return new ParquetType(kind, 0);
    }

    Instant instant(long ticks) {
        return Instant.ofEpochSecond(Math.floorDiv(ticks, scale), (long) Math.floorMod(ticks, scale) * (NANOS / scale));
    }
}
