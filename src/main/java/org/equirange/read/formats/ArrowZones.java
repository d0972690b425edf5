package org.equirange.read.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Type;

/**
 * The time zones of a Parquet file's timestamps. Parquet itself keeps none, but pandas, Polars and R store Arrow's schema
 * with the file. That is a FlatBuffers message, laid out in Arrow's Message.fbs and Schema.fbs.
 */
final class ArrowZones {
    private static final int MESSAGE_HEADER = 2;
    private static final int SCHEMA_FIELDS = 1;
    private static final int FIELD_NAME = 0;
    private static final int FIELD_KIND = 2;
    private static final int FIELD_TYPE = 3;
    private static final int TIMESTAMP_ZONE = 1;
    private static final int TIMESTAMP = 10;

    private final ByteBuffer bytes;

    private ArrowZones(byte[] message) {
        bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** By the column's name. UTC is left out, since programs convert to it without saying from where. */
    static Map<String, ZoneId> of(FileMetaData footer) {
        Map<String, ZoneId> zones = new HashMap<>();
        if (footer.isSetKey_value_metadata()
                && footer.getSchema().stream()
                        .anyMatch(column -> column.getType() == Type.INT96
                                || (column.isSetLogicalType()
                                        && column.getLogicalType().isSetTIMESTAMP()))) {
            footer.getKey_value_metadata().stream()
                    .filter(entry -> entry.getKey().equals("ARROW:schema"))
                    .forEach(entry -> new ArrowZones(Base64.getDecoder().decode(entry.getValue())).read(zones));
        }
        zones.values().removeIf(zone -> zone.normalized().equals(ZoneOffset.UTC));
        return zones;
    }

    private void read(Map<String, ZoneId> zones) {
        // The message follows its length, which newer writers put after a marker of −1.
        int message = follow(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
        int fields = follow(member(follow(member(message, MESSAGE_HEADER)), SCHEMA_FIELDS));
        for (int i = 1; i <= bytes.getInt(fields); i++) {
            int field = follow(fields + i * Integer.BYTES);
            if (bytes.get(member(field, FIELD_KIND)) == TIMESTAMP) {
                String zone = text(member(follow(member(field, FIELD_TYPE)), TIMESTAMP_ZONE));
                if (ZoneId.getAvailableZoneIds().contains(zone) || zone.matches("[-+]\\d\\d:\\d\\d")) {
                    zones.put(text(member(field, FIELD_NAME)), ZoneId.of(zone));
                }
            }
        }
    }

    private int follow(int offset) {
        return offset + bytes.getInt(offset);
    }

    /** Where a table keeps a member; 0 if it has none. */
    private int member(int table, int index) {
        int layout = table - bytes.getInt(table);
        int entry = (2 + index) * Short.BYTES;
        int offset = entry < bytes.getShort(layout) ? bytes.getShort(layout + entry) : 0;
        return offset == 0 ? 0 : table + offset;
    }

    private String text(int member) {
        return member == 0
                ? ""
                : new String(bytes.array(), follow(member) + Integer.BYTES, bytes.getInt(follow(member)), UTF_8);
    }
}
