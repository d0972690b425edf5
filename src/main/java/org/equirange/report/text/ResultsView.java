package org.equirange.report.text;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Results;
import org.equirange.panel.Figures;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** A model's results as a table and as JSON. */
public final class ResultsView {
    /** The members of the JSON that only some results have. */
    public static final List<String> REMARKS = List.of("reason", "warnings");

    private static final MathContext DIGITS = new MathContext(6);

    private ResultsView() {}

    public static Content text(Results results) {
        Table rows = new Table("").row("status", results.status());
        results.figures().forEach(figure -> rows.row(figure.name(), show(figure)));
        if (!results.reason().isEmpty()) {
            rows.row("reason", results.reason());
        }
        results.warnings().forEach(warning -> rows.row("warning", warning));
        return new Content().table(rows);
    }

    public static JsonObject json(Results results) {
        JsonObject json = Json.object("status", results.status());
        results.figures().forEach(figure -> json.put(figure.name(), figure.value()));
        if (!results.reason().isEmpty()) {
            json.put("reason", results.reason());
        }
        if (!results.warnings().isEmpty()) {
            json.put("warnings", results.warnings());
        }
        return json;
    }

    public static String show(Results.Figure figure) {
        return figure.value() instanceof List<?> series
                ? series.stream().map(value -> show(figure.kind(), value)).collect(joining("  "))
                : show(figure.kind(), figure.value());
    }

    private static String show(Kind kind, Object value) {
        if (!(value instanceof Double number)) {
            return value.toString();
        }
        if (kind == Kind.AMOUNT) {
            return Figures.amount(number);
        }
        BigDecimal shown = BigDecimal.valueOf(number).movePointRight(kind == Kind.RATE ? 2 : 0);
        if (number != 0 && Math.abs(number) < 1e-9) {
            // A remote default probability would otherwise be a line of zeros.
            return shown.round(DIGITS).stripTrailingZeros() + (kind == Kind.RATE ? "%" : "");
        }
        return (Math.abs(number) >= 1e4 ? shown.setScale(2, RoundingMode.HALF_UP) : shown.round(DIGITS))
                        .stripTrailingZeros()
                        .toPlainString()
                + (kind == Kind.RATE ? "%" : "");
    }
}
