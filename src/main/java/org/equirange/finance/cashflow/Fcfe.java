package org.equirange.finance.cashflow;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Term.Kind;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;

/** The definitions of free cash flow to equity, in money a year. Equation numbers are those of Fernández (2013). */
public enum Fcfe implements Keyed {
    /** Net income − g × opening equity: (7) with the balance sheet growing at g. */
    STEADY_STATE,
    /** Net income − Δequity: (7) on the actual balance sheets, or on their parts where equity is missing. */
    DISTRIBUTED,
    /** Distributed + Δcash: what could have been paid out. */
    POTENTIAL,
    /** Operating cash flow − capex + net borrowing, which is Δdebt unless given. */
    CASH_FLOW,
    /** The {@code fcfe} field. */
    REPORTED;

    private static final Term INCOME = new Term(1, Kind.CURRENT, Field.NET_INCOME);
    private static final List<Term> STEADY = List.of(INCOME, new Term(-1, Kind.GROWTH_ON_OPENING, Field.EQUITY));
    private static final List<Term> RETAINED = List.of(INCOME, change(-1, Field.EQUITY));
    private static final List<Term> PARTS = List.of(
            INCOME,
            change(-1, Field.RECEIVABLES),
            change(-1, Field.INVENTORY),
            change(1, Field.PAYABLES),
            change(-1, Field.FIXED_ASSETS),
            change(1, Field.DEBT));
    private static final List<Term> OPERATIONS =
            List.of(new Term(1, Kind.CURRENT, Field.OPERATING_CASH_FLOW), new Term(-1, Kind.CURRENT, Field.CAPEX));

    /** The flow of one year; empty where an input is missing. */
    public OptionalDouble flow(Firm firm, int year, double growth) {
        double flow = 0;
        for (Term term : terms(firm, year)) {
            OptionalDouble value = term.value(firm, year, growth);
            if (value.isEmpty()) {
                return value;
            }
            flow += term.sign() * value.getAsDouble();
        }
        return OptionalDouble.of(flow);
    }

    /** The formula for this firm and year: the usual one, unless only its alternative has all its inputs. */
    public List<Term> terms(Firm firm, int year) {
        return switch (this) {
            case STEADY_STATE -> STEADY;
            case DISTRIBUTED -> either(RETAINED, and(PARTS, change(-1, Field.CASH)), firm, year);
            case POTENTIAL -> either(and(RETAINED, change(1, Field.CASH)), PARTS, firm, year);
            case CASH_FLOW ->
                and(
                        OPERATIONS,
                        firm.figure(Field.NET_BORROWING, year).isPresent()
                                ? new Term(1, Kind.CURRENT, Field.NET_BORROWING)
                                : change(1, Field.DEBT));
            case REPORTED -> List.of(new Term(1, Kind.CURRENT, Field.FCFE));
        };
    }

    private static List<Term> either(List<Term> usual, List<Term> alternative, Firm firm, int year) {
        return !complete(usual, firm, year) && complete(alternative, firm, year) ? alternative : usual;
    }

    private static boolean complete(List<Term> terms, Firm firm, int year) {
        return terms.stream().allMatch(term -> term.value(firm, year, 0).isPresent());
    }

    private static List<Term> and(List<Term> terms, Term last) {
        return Stream.concat(terms.stream(), Stream.of(last)).toList();
    }

    private static Term change(int sign, Field field) {
        return new Term(sign, Kind.CHANGE, field);
    }
}
