package org.equirange.pricing.message;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Every reason, funnel step, warning and conclusion of a test. Stored runs hold these names and the order of their
 * arguments, so a code is never renamed and its placeholders never move.
 */
public enum MessageCode {
    /** Words that have no code, such as those of a screen from outside this library. */
    TEXT("{text}"),

    // Steps of a search.
    STEP_ALL("all firms"),
    STEP_NAMED("named firms"),
    STEP_GROUP("the tested firm and its group"),
    STEP_REVIEW("rejected by a reviewer"),
    STEP_SCREEN("{setting}: {criterion}"),
    STEP_RATIO("{setting}: {fields} {bounds}"),
    STEP_INDICATOR("no {indicator} for {period}"),
    STEP_WORKING_CAPITAL("no working capital for {period}"),
    STEP_ROE_VOLATILITY("no volatility of the return on equity"),
    STEP_UNREVIEWED("not reviewed"),
    STEP_RESTORED("accepted by a reviewer despite a screen"),

    // Reasons in the accept/reject matrix.
    PASSED("Passed every screen"),
    NAMED("Named in the study"),
    ABSENT("Named, but not in the panel"),
    REVIEWED("Reviewer: {reason}"),
    TESTED_FIRM("The tested firm itself"),
    IN_GROUP("In the tested firm's group"),
    ATTRIBUTE_MISSING("No {attribute} is given"),
    ATTRIBUTE_OTHER("Its {attribute} {value} is not in {codes}"),
    INDUSTRY_OTHER("Industry {industry} is not in {codes}"),
    INDUSTRY_EXCLUDED("Industry {industry} is excluded"),
    WORD_FOUND("Its name or description has \"{word}\""),
    WORD_MISSING("Its name and description have none of: {words}"),
    FIGURE_MISSING("No {fields} for {period}"),
    REVENUE_OUTSIDE("Mean revenue of {amount} is not {bounds}"),
    EMPLOYEES_OUTSIDE("Its number of employees, {n}, is not {bounds}"),
    RATIO_OUTSIDE("Its {fields} of {value} is not {bounds}"),
    FEW_YEARS("Only {years} of data in {period}"),
    LOSSES("Operating losses in {years} of {period}"),
    INDICATOR_MISSING("No {indicator}: {gap}"),
    WORKING_CAPITAL_MISSING("No working capital to adjust: {gap}"),
    ROE_VOLATILITY_MISSING("No adjustment for risk: {gap}"),
    OVERRIDDEN("Reviewer: {reason}. Accepted despite the screen {setting}: {failure}"),
    LAPSED("{failure}. The reviewer's accept has lapsed, as it does not override {setting}"),
    UNREVIEWED("Passed every screen, but nobody has reviewed it"),

    // Warnings.
    NO_INDUSTRY("{firm} has no industry, so firms of every industry are candidates."),
    NOT_IN_PANEL("Named or reviewed, but not in the panel: {firms}."),
    FEW_COMPARABLES("The range rests on only {n} comparables."),
    CONVENTION_REVERSES("Under percentiles of {convention} the verdict would be {verdict}."),
    ONE_DECIDES("Dropping one comparable would change the verdict ({decisive} of {n} would do so)."),
    ACCOUNTS_FAIL(
            "The accounts of {firm} do not add up: {sum} fails. Check its figures; problems.csv gives the place."),
    COMPARABLES_ACCOUNTS_FAIL(
            "The range uses comparables whose accounts do not add up: {firms}. Check their figures; problems.csv gives the places."),
    FEW_TESTED_YEARS("{firm} has figures for only {years} of the {length} years."),
    BLANKET_ACCEPTS(
            "A reviewer's accept keeps {firms} in, against a screen that is not named under overrides. Without that, the verdict would be {verdict}. Add a column overrides to the decisions file, and name the screens that each accept is meant to override."),
    ACCEPTS_LAPSED("The accept of {firms} has lapsed because of a screen that it does not override."),
    GROUP_UNKNOWN(
            "The group of {firm} in the export is not known, and these comparables belong to a group: {firms}. Give the entity its group, so that no sister company is a comparable."),
    YEAR_THIN(
            "Only {n} of {candidates} candidates have figures for {year}. Set comparables.last_year to latest, or to a year, to end their period earlier."),
    YEAR_THIN_AT_BEST("No year has figures for half of the candidates; {year} has the most, {n} of {candidates}."),
    TARGET_YEAR_THIN(
            "Only {n} of {comparables} comparables have figures for {year}, so the target comes from the whole period."),
    WIDE_RANGE(
            "The range of {lower} to {upper} is too wide to mean much. The comparables are not alike; add screens or review them."),
    COUNTRY_UNKNOWN(
            "The country of {firm} is {country}, so the {rule} rule was used. Give it a two-letter code such as DE."),
    TARGET_OUTSIDE(
            "The target of {target} lies outside the range of {lower} to {upper}, so the adjustment does not bring the firm into it. Choose another target."),
    NEGATIVE_KEY(
            "The key of {party} is {key}, so it takes the opposite of the residual. Check the figures that the keys come from, or give keys."),
    OUTLOOK_SCALE(
            "The outlook's revenue of {outlook} is far from the {revenue} of {year}. Check the unit of the outlook file."),
    PRICE_CANNOT_CLOSE(
            "The months that are left cannot close the gap through their price. Book a year-end adjustment instead."),

    // Matching on risk.
    STEP_VOLATILITY("no volatility, which needs {needed} of {years} years"),
    STEP_RISK("risk: {risk}"),
    VOLATILITY_MISSING("No volatility: it needs {indicator} in {needed} of the years {period}"),
    VOLATILITY_OTHER(
            "Its volatility of {volatility} is not among the {kept} of {n} nearest to {risk} risk ({calmest} to {riskiest})"),
    RISK_NOT_MATCHED(
            "The comparables are not matched on risk: that needs {needed} with a volatility, and there are {n}. This is the plain range."),
    OWN_RISK(
            "The comparables are matched to the tested firm's own volatility. A guaranteed margin is calm because of the transfer price itself, so choose low, medium or high from the functional analysis."),
    RISK_MATCHED("The comparables are matched to {risk} risk; the plain range of all {n} is {lower} to {upper}."),
    MARKUP_FROM_RETURNS("The range is that of the mark-ups which give it the comparables' returns on equity."),

    // Cross-checks.
    CROSS_CHECK("This is a cross-check, and no ground for changing a price."),
    CROSS_CHECK_GAP("The difference to {target} is {amount} of {year} profit after tax."),
    ALPHA_SOURCE("It rests on an alpha of {alpha}, {source}."),
    INDEPENDENTS_EARN_MORE(
            "By the same test, {share} of the {n} independent firms of {industry} earn more than {benchmark}."),
    INDEPENDENTS_BY_RISK(
            "Of the {n} independent firms of {industry}, the same test puts {calm_below} of the calmest third below the quartile range and {calm_above} above, and {volatile_below} of the most volatile third below and {volatile_above} above. A fair test would put about a quarter on each side."),
    INDEPENDENTS_TOO_FEW(
            "To show how the same test judges independent firms, it needs {needed} of them with the figures that it uses, and {industry} has {n}."),
    KEY_FROM_CONTROLLED_PROFITS(
            "Its key comes from controlled profits, which the OECD Guidelines advise against; give keys from objective data."),

    // Conclusions.
    PLACED(
            "Its {indicator} of {value} in {period} is {place} the {rule} range of {lower} to {upper} ({n} comparables)."),
    PLACED_UNDATED("Its {indicator} of {value} is {place} the {rule} range of {lower} to {upper} ({n} comparables)."),
    NO_RANGE("No range: the {rule} rule needs {needed} comparables, and the step \"{step}\" left {left}."),
    EXAMPLE_GAP("For {firm}, {gap}."),
    NO_ADJUSTMENT("No adjustment is due."),

    UNREACHABLE("No change in {side} brings {year} to {goal}."),
    WRONG_WAY(
            "No adjustment is due: bringing {year} from {value} to {goal} would not move the average toward the range."),
    ADJUST("Adjust {year} profit by {amount} to reach {goal}."),
    ADJUST_AFTER_TAX(
            "Adjust {year} profit after tax by {amount} to reach {goal}; that is {pretax} before tax at {rate}."),
    PLACED_UNDER_MEDIAN(
            "Its {indicator} of {value} in {period} is below the median of {median}, which the {rule} rule requires; the range is {lower} to {upper} ({n} comparables)."),
    PLACED_IN_GIVEN("Its {indicator} of {value} in {period} is {place} the given range of {lower} to {upper}."),
    COMPARABLES_PERIOD("The comparables' figures are those of {period}."),
    USUAL_GAP("Of the {removed} that it removed, {n} have {gap}."),
    OUTLOOK_FORECAST("This is the outlook from {months} booked and a forecast of the rest."),
    OUTLOOK_RUN_RATE("This is the outlook from {months} booked, scaled to twelve."),
    PRICE_CHANGE("A change of {change} in its {prices} prices for the {months} left would close the gap."),
    COUNTERPARTY("{counterparty} takes the opposite amount, {amount}."),
    AMOUNT_B(
            "Its return on sales of {value} in {year} is {place} the Amount B band of {lower} to {upper} (class {class})."),
    AMOUNT_B_NEGATIVE_ADDITION(
            "Its net operating assets are negative ({intensity} of revenue), so the addition for the sovereign rating lowers the return, from {before} to {after}. Confirm that the jurisdiction applies it so."),
    AMOUNT_B_NO_OPENING(
            "There is no opening balance of {fields} for {year}, so the closing balance stands for that year's mean. Add the balance sheet of the year before if you have it."),
    AMOUNT_B_OUT_OF_SCOPE(
            "No range: its operating expenses were {intensity} of revenue in {period}, and Amount B needs {floor} to {ceiling}."),

    // Segments and pass-through costs.
    STEP_SEGMENTS("segments of other firms"),
    SEGMENT("A segment of a firm, and so never a comparable"),
    TIE_OUT_GAP(
            "The segments of {firm} do not add up to its own accounts: {gap}. Figures that differ in {period}: {n}."),
    TIE_OUT_CURRENCY("The segments of {firm} are not in the currency of its own accounts, so they were not tied out."),
    NOT_ALLOCATED("{cause} Until then, the segments lack that year."),
    COSTS_NOT_SPREAD(
            "{firm} bears none of the costs of {segment}, which has no revenue. To spread them, set allocate in the file's entry."),
    OUTLOOK_NOT_ALLOCATED(
            "The outlook of {firm} is taken as it is, so its months must already bear their share of {segments}. If they do, set outlook.allocated to true; if not, set outlook.allocate."),
    PASS_THROUGH_BLANK(
            "{firm} has pass_through_costs in some years and none in {years}, where all its costs are in the base. Enter 0 if there were none."),

    // What a search or a decision names, and the panel lacks.
    TERMS_UNMATCHED("Under {setting}, no firm that was searched matches {words}."),
    SECTION_AS_CODES(
            "Under {setting}, a letter is read as a section of NACE Rev. 2: {sections}. If the panel's codes are of another classification, give their digits."),
    RATIO_UNITS(
            "In the ratio {fields}, {field} was multiplied by its file's unit and the kept column was not. For a ratio in one unit, keep the column of that field too, and use it."),
    DECIDED_UNDER_OTHER_NAME(
            "These firms have another name than when they were reviewed: {firms}. The decisions still apply. Check that each is the same company, and decide again or correct the name in the decisions file."),
    AMOUNT_JUMPS(
            "The {fields} of {firm} goes from {before} to {after} in {year}. Check that both years are in the same unit."),

    COGS_WITHOUT_DEPRECIATION(
            "The source of {firms} leaves depreciation out of the cost of sales, and that of {others} may include it, so their gross profits are not alike. Use one source for all, or an indicator of operating profit."),

    // Currencies.
    RATE_MISSING("Its revenue cannot be converted from {from} to {to}: there is {cause}"),
    RATES_MISSING(
            "The revenue screen rejected {candidates} for lack of exchange rates from {currencies}. Add the rates to market.exchange_rates, or type them under comparables.revenue.rates."),
    COUNTERPARTY_CONVERTED("In its own currency that is {amount}, at {rate}."),
    COUNTERPARTY_NOT_CONVERTED("The amount of {counterparty} is not converted to its own currency: there is {cause}."),

    // The lines of a tested party's statements.
    LINE_LEFT_OUT(
            "The figure for {fields} of {firm} leaves out the line \"{line}\" ({amount} in {year}, {place}). If it belongs there, add it under the entity's lines; if not, list it under unused."),
    TOTAL_DOES_NOT_ADD_UP(
            "In the accounts of {firm} for {year}, the lines of \"{line}\" ({place}) add up to {amount}, which is not that total. Its {fields} may be wrong."),
    CONFIRMATION_LAPSED(
            "Lines have come or gone in the accounts of {firm} since their reading was confirmed. Check it again; problems.csv names the lines."),

    // The rows of a table of comparable prices.
    STEP_ROWS("all rows of {file}"),
    STEP_NO_TRANSACTION("totals, repeated rows and rows without an identifier"),
    STEP_COLUMN("{column}: {condition}"),
    STEP_NO_PRICE("no price"),
    ROW_TOTAL("A total or a statistic, and no transaction"),
    ROW_BLANK("No {column} is given"),
    ROW_GONE("Reviewed, but not in the table"),
    ROW_EXCLUDED("{column}: {value} is excluded"),
    ROW_OTHER_CURRENCY("Its price is in {currency}, and prices are not converted"),
    ROW_REPEATED("It repeats another row in every cell"),
    ROW_UNREADABLE("{column}: \"{value}\" is not {kind}"),
    ROW_OUTSIDE("{column}: {value} is not {condition}"),
    ROWS_UNREADABLE(
            "{file} has {cells} in the column \"{column}\" that cannot be read as {kind}, such as \"{value}\" on line {line}. Such a row is rejected."),
    ROWS_REPEATED("{file} has {rows} with the same cells as another, such as line {line}. Each is counted once."),
    ROWS_SHARE_ID(
            "Different rows of {file} have the same {column}, such as {id}. Each counts, and a decision on that identifier applies to all of them."),
    ROWS_AS_FRACTIONS(
            "Nothing marks \"{column}\" as percentages, so 0.05 is read as 5%. To confirm or change that, set comparables.price_as."),
    PRICES_UNLIKE(
            "The comparables' median of {median} is out of all proportion to the {price} charged. Check the column, and the units of both."),
    READ_AS("{file}: {assumption}"),
    VALUES_UNMATCHED("No row has {words} under \"{column}\"."),
    NOT_IN_TABLE("Reviewed, but not in the table: {rows}."),
    NO_CURRENCIES(
            "The comparables have no currencies, so all are taken to be in {currency}. If the table has them, name the column under comparables.currency."),

    // Prices, royalties, loans and transferred businesses.
    PRICE_PLACED("The {metric} of {value} that it {side} is {place} {range}."),
    PRICE_PAST_MEDIAN(
            "The {metric} of {value} that it {side} is {place} the median of {median}, which the {rule} rule requires; the range is {lower} to {upper} ({count})."),
    PRICE_IN_RANGE(
            "The {metric} of {value} that it {side} is {place} the {rule} range of {lower} to {upper} ({count})."),
    RANGE_OF_RULE("The {rule} range of the {metric} is {lower} to {upper}, with a median of {median} ({count})."),
    RANGE_ALONE("No price is given to compare with {range}."),
    BASE_MISSING("The adjustment has no amount: {cause}."),

    PRICE_TARGET_OUTSIDE("The target of {target} lies outside the range of {lower} to {upper}. Choose another target."),
    PRICE_ADJUSTED(
            "Another test adjusts its {what} by {amount}, which this result does not include. Both may restore the same profit, so do not add them up."),
    LOAN_NOT_OWED("The loan is not owed on any day of {period}, so no interest of that year can be adjusted."),
    GERMAN_NOTCHES(
            "The rating is {notches} below the group's {rating}. § 1(3d) AStG starts from the group's rating, so the taxpayer must show that the lower one is at arm's length."),
    STEP_COMBINATIONS("combinations of the inputs"),
    COMBINATION("A combination of the study's inputs"),
    STEP_SIDES("the seller's and the buyer's value"),
    SIDE_VALUE("The {limit} price of the {party}"),
    FEW_COMBINATIONS("No range: the {rule} rule needs {needed} values, and the inputs give {n}."),
    SELLER_ABOVE_BUYER(
            "No range: the seller's minimum price of {seller} is above the buyer's maximum of {buyer}, so independent parties would not agree."),
    ONE_TAX_EFFECT(
            "The value includes {included} but not {excluded}. The OECD Guidelines, 6.178, consider both. The forecast's profits must be after tax."),
    FORECAST_YEARS(
            "{file} begins in {first}, so the value is that at the start of {first}, and the tested year is {year}."),
    CAPM_OTHER_CURRENCY(
            "The cost of equity of {firm} is that for {own}, and it discounts profits in {currency}. Interest rates differ by currency."),
    VALUE_NEGATIVE("A value is {amount}. Check that profit_with and profit_without are not swapped.");

    private final String template;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<String> placeholders;

    MessageCode(String template) {
        this.template = template;
        placeholders = Pattern.compile("\\{(\\w+)}")
                .matcher(template)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** The names of the template's arguments, in their order. */
    public List<String> placeholders() {
        return placeholders;
    }

    /** The English words, with a name in braces for each argument. */
    public String template() {
        return template;
    }

    /** This code with its arguments, in the template's order. Each keeps its type: see {@link Argument#of}. */
    public Message with(Object... arguments) {
        List<Argument> values = Stream.of(arguments).map(Argument::of).toList();
        return new Message(this, values.stream().map(Argument::text).toList(), values);
    }
}
