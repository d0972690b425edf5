package org.equirange.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.read.values.DateOrder;
import org.equirange.study.FormField.Group;
import org.equirange.study.FormField.Layout;
import org.equirange.support.SettingPath;

/** The fields with which a user says how a file is to be read, wherever a study names one. */
public final class FileFields {
    public static final Group FORMAT = new Group(
            "If the file is not read rightly",
            "Equirange finds these itself, and asks where it cannot.",
            Layout.FOLDED);
    private static final String AS_FOUND = "As the file shows";

    private FileFields() {}

    public static FormField unit(Group group, SettingPath entry) {
        return FormField.of(group, entry, "unit", "Unit", "What the amounts are counted in.")
                .among(
                        "",
                        "As the file states",
                        "units",
                        "Whole units",
                        "thousands",
                        "Thousands",
                        "millions",
                        "Millions",
                        "billions",
                        "Billions",
                        "lakh",
                        "Lakh",
                        "crore",
                        "Crore");
    }

    public static FormField currency(Group group, SettingPath entry) {
        return FormField.of(group, entry, "currency", "Currency", "Such as EUR. Blank for what the file states.");
    }

    public static FormField yearEnd(Group group, SettingPath entry) {
        return FormField.of(
                group,
                entry,
                "year_end",
                "End of the fiscal year",
                "Month and day, such as 03-31. Blank if it is the calendar year.");
    }

    /** What becomes of rows that cannot be used as they are. */
    public static List<FormField> rows(SettingPath entry) {
        return List.of(
                FormField.of(FORMAT, entry, "duplicates", "Rows that disagree", "")
                        .among("drop", "Leave them out", "first", "Keep the first", "last", "Keep the last"),
                FormField.of(FORMAT, entry, "short_rows", "Rows with too few cells", "")
                        .among("drop", "Leave them out", "pad", "Their last cells are empty"),
                FormField.of(
                        FORMAT,
                        entry,
                        "max_bad_rows",
                        "Limit of faulty rows",
                        "Blank for 5%. With more, the files are refused."));
    }

    public static FormField lastYear(Group group, SettingPath entry) {
        return FormField.of(
                group, entry, "last_year", "Last year", "For columns headed “Last avail. yr” and “Year - 1”.");
    }

    public static FormField firm(Group group, SettingPath entry) {
        return FormField.of(group, entry, "firm", "Company", "Its identifier, where the file has no column for it.");
    }

    /** The label of each of these fields by its setting's key. */
    public static Map<String, String> labels() {
        SettingPath any = SettingPath.ROOT;
        return Stream.of(
                        format(any),
                        rows(any),
                        List.of(
                                unit(FORMAT, any),
                                currency(FORMAT, any),
                                yearEnd(FORMAT, any),
                                lastYear(FORMAT, any),
                                firm(FORMAT, any)))
                .flatMap(List::stream)
                .collect(Collectors.toMap(FormField::name, FormField::label));
    }

    /** The sheet, and how text, numbers and dates are written. */
    public static List<FormField> format(SettingPath entry) {
        return List.of(
                FormField.of(FORMAT, entry, "sheet", "Sheet", "Its name. Blank for every sheet."),
                FormField.of(FORMAT, entry, "decimal_mark", "Decimal mark", "")
                        .among("", AS_FOUND, "point", "Point, as in 1,234.5", "comma", "Comma, as in 1.234,5"),
                FormField.of(FORMAT, entry, "date_order", "Order of dates", "")
                        .among(
                                "",
                                AS_FOUND,
                                DateOrder.DAY_FIRST.key(),
                                "Day first",
                                DateOrder.MONTH_FIRST.key(),
                                "Month first"),
                FormField.of(FORMAT, entry, "separator", "Separator", "")
                        .among("", AS_FOUND, "comma", "Comma", "semicolon", "Semicolon", "tab", "Tab", "bar", "Bar"),
                FormField.of(FORMAT, entry, "encoding", "Encoding", "Such as UTF-8 or windows-1250."),
                FormField.of(
                        FORMAT,
                        entry,
                        "heading",
                        "Heading of the columns to read",
                        "Such as Company, where Group stands beside it."));
    }
}
