package org.equirange.read.formats;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.equirange.read.cells.CellRow;
import org.equirange.read.formats.ParquetType.Kind;

/** Turns the values of one Parquet column into cells: numbers, texts, and dates for dates and timestamps. */
final class ParquetColumn {
    private static final long SECONDS_A_DAY = 86_400;
    /** The Julian day of 1 January 1970, from which old timestamps count. */
    private static final int JULIAN_EPOCH = 2_440_588;

    private final Decoding decoding;
    private final ColumnReader reader;
    private final Type type;
    private final int levelOfValue;
    private final ParquetType meaning;
    private final Optional<ZoneId> zone;

    ParquetColumn(Decoding decoding, SchemaElement element, ParquetPages pages, Optional<ZoneId> zone) {
        this.zone = zone;
        this.decoding = decoding;
        type = element.getType();
        levelOfValue = element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
        meaning = ParquetType.of(element, decoding.source());
        PrimitiveType physical = new PrimitiveType(
                levelOfValue == 1 ? PrimitiveType.Repetition.OPTIONAL : PrimitiveType.Repetition.REQUIRED,
                type == Type.BYTE_ARRAY ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(type.name()),
                element.getType_length(),
                element.getName());
        reader = new ColumnReaderImpl(
                new ColumnDescriptor(new String[] {element.getName()}, physical, 0, levelOfValue),
                pages,
                new PrimitiveConverter() {},
                null);
    }

    void appendNext(CellRow row) {
        if (reader.getCurrentDefinitionLevel() < levelOfValue) {
            row.append("");
        } else if (meaning.kind() == Kind.OTHER) {
            row.append("(no number or text)");
        } else {
            switch (type) {
                case DOUBLE -> row.appendNumber(reader.getDouble());
                case FLOAT -> row.appendFloat(reader.getFloat());
                case INT32 ->
                    append(
                            meaning.kind() == Kind.UNSIGNED
                                    ? Integer.toUnsignedLong(reader.getInteger())
                                    : reader.getInteger(),
                            row);
                case INT64 -> append(reader.getLong(), row);
                case BOOLEAN -> row.append(String.valueOf(reader.getBoolean()));
                case INT96 -> {
                    ByteBuffer stamp =
                            ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
                    long day = (long) stamp.getInt(Long.BYTES) - JULIAN_EPOCH;
                    append(Instant.ofEpochSecond(day * SECONDS_A_DAY, stamp.getLong(0)), row);
                }
                case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> append(reader.getBinary(), row);
            }
        }
        reader.consume();
    }

    private void append(long value, CellRow row) {
        switch (meaning.kind()) {
            case DATE -> row.append(LocalDate.ofEpochDay(value).toString());
            case LOCAL_TIME ->
                row.append(LocalDate.ofInstant(meaning.instant(value), ZoneOffset.UTC)
                        .toString());
            case INSTANT -> append(meaning.instant(value), row);
            case DECIMAL -> row.appendNumber(decimal(BigInteger.valueOf(value)));
            case UNSIGNED -> row.appendNumber(Long.toUnsignedString(value));
            default -> row.appendNumber(Long.toString(value));
        }
    }

    /** Without a stored zone the time stays in the cell, where the reader of dates decides whether its day is in doubt. */
    private void append(Instant time, CellRow row) {
        boolean dated = zone.isPresent() || time.getEpochSecond() % SECONDS_A_DAY == 0;
        row.append(
                dated ? LocalDate.ofInstant(time, zone.orElse(ZoneOffset.UTC)).toString() : time.toString());
    }

    private void append(Binary value, CellRow row) {
        decoding.checkLength(value.length());
        if (meaning.kind() == Kind.DECIMAL && value.length() <= 2 * Long.SIZE) {
            row.appendNumber(decimal(new BigInteger(value.getBytes())));
        } else if (meaning.kind() == Kind.UUID) {
            ByteBuffer bytes = ByteBuffer.wrap(value.getBytes());
            row.append(new UUID(bytes.getLong(), bytes.getLong()).toString());
        } else if (meaning.kind() == Kind.HALF_FLOAT) {
            row.appendNumber(halfFloat(value.get2BytesLittleEndian()));
        } else {
            row.append(value.toStringUsingUTF8());
        }
    }

    /** IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
    private static double halfFloat(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        double size = exponent == 0x1F
                ? Double.NaN
                : Math.scalb((double) (bits & 0x3FF) + (exponent == 0 ? 0 : 0x400), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    private String decimal(BigInteger digits) {
        BigDecimal number = new BigDecimal(digits, meaning.scale()).stripTrailingZeros();
        return meaning.scale() > 80 ? number.toString() : number.toPlainString();
    }
}
