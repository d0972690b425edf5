package org.equirange.read.formats;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.equirange.read.cells.CellRow;

/** Turns the values of one Parquet column into cells: numbers, texts, and dates for dates and timestamps. */
final class ParquetColumn {
    private static final long SECONDS_A_DAY = 86_400;
    /** The Julian day of 1 January 1970, from which old timestamps count. */
    private static final int JULIAN_EPOCH = 2_440_588;

    private final Decoding decoding;
    private final ColumnReader reader;
    private final Type type;
    private final int levelOfValue;
    private final int decimals;
    private final long ticksADay;

    ParquetColumn(Decoding decoding, SchemaElement element, ParquetPages pages) {
        this.decoding = decoding;
        type = element.getType();
        levelOfValue = element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
        LogicalType logical = requireNonNullElse(element.getLogicalType(), new LogicalType());
        ConvertedType converted = requireNonNullElse(element.getConverted_type(), ConvertedType.UTF8);
        decimals = logical.isSetDECIMAL()
                ? logical.getDECIMAL().getScale()
                : converted == ConvertedType.DECIMAL ? element.getScale() : -1;
        ticksADay = ticksADay(logical, converted);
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

    /** 0 where the column holds no dates. */
    private static long ticksADay(LogicalType logical, ConvertedType converted) {
        if (logical.isSetTIMESTAMP()) {
            TimeUnit unit = logical.getTIMESTAMP().getUnit();
            return SECONDS_A_DAY * (unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000);
        }
        return switch (converted) {
            case TIMESTAMP_MILLIS -> SECONDS_A_DAY * 1000;
            case TIMESTAMP_MICROS -> SECONDS_A_DAY * 1_000_000;
            case DATE -> 1;
            default -> logical.isSetDATE() ? 1 : 0;
        };
    }

    void appendNext(CellRow row) {
        if (reader.getCurrentDefinitionLevel() < levelOfValue) {
            row.append("");
        } else {
            switch (type) {
                case DOUBLE -> row.appendNumber(reader.getDouble());
                case FLOAT -> row.appendFloat(reader.getFloat());
                case INT32 -> append(reader.getInteger(), row);
                case INT64 -> append(reader.getLong(), row);
                case BOOLEAN -> row.append(String.valueOf(reader.getBoolean()));
                case INT96 -> {
                    ByteBuffer stamp =
                            ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
                    row.append(LocalDate.ofEpochDay((long) stamp.getInt(Long.BYTES) - JULIAN_EPOCH)
                            .toString());
                }
                case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> append(reader.getBinary(), row);
            }
        }
        reader.consume();
    }

    private void append(long value, CellRow row) {
        if (ticksADay > 0) {
            row.append(LocalDate.ofEpochDay(Math.floorDiv(value, ticksADay)).toString());
        } else {
            row.appendNumber(decimals < 0 ? Long.toString(value) : decimal(BigInteger.valueOf(value)));
        }
    }

    private void append(Binary value, CellRow row) {
        decoding.checkLength(value.length());
        if (decimals >= 0 && value.length() <= 2 * Long.SIZE) {
            row.appendNumber(decimal(new BigInteger(value.getBytes())));
        } else {
            row.append(value.toStringUsingUTF8());
        }
    }

    private String decimal(BigInteger digits) {
        BigDecimal number = new BigDecimal(digits, decimals).stripTrailingZeros();
        return decimals > 80 ? number.toString() : number.toPlainString();
    }
}
