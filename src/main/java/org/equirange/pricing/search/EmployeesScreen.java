package org.equirange.pricing.search;

import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Keeps firms whose mean number of employees, over the years of the period that give one, is within bounds. */
public record EmployeesScreen(Bounds bounds, boolean keepsMissing) implements CodedScreen {
    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with("employees", bounds.label(Figures::amount));
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        OptionalDouble employees = employees(firm, period);
        return employees.isPresent() ? bounds.contains(employees.getAsDouble()) : keepsMissing;
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        OptionalDouble employees = employees(firm, period);
        return employees.isEmpty()
                ? MessageCode.FIGURE_MISSING.with(Field.EMPLOYEES, period)
                : MessageCode.EMPLOYEES_OUTSIDE.with(
                        Figures.amount(employees.getAsDouble()), bounds.label(Figures::amount));
    }

    /** A list of companies gives one count, which goes to the latest year. It stands in where the period has none. */
    private static OptionalDouble employees(Firm firm, Period period) {
        OptionalDouble mean = period.figures(firm, Field.EMPLOYEES).average();
        return mean.isPresent()
                ? mean
                : firm.years().stream()
                        .filter(year -> year.year() > period.last())
                        .flatMapToDouble(year -> year.get(Field.EMPLOYEES).stream())
                        .findFirst();
    }
}
