package org.equirange.pricing.risk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.reward.CoEntrepreneurs;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.search.RiskClass;
import org.equirange.pricing.search.Volatility;

/**
 * What a reader needs beside a cross-check: where its α came from, and how the same test judges the independent firms of
 * the industry. Tests of one kind, industry and year share their evidence.
 */
public final class CrossChecks {
    private static final int MIN_FOR_A_SHARE = 5;

    /** Vendors' data lag, so an independent firm is tested in its last year, if that is at most so much earlier. */
    private static final int MAX_YEARS_BEHIND = 2;

    /** A test as any firm can take it, without what the study gave for the tested one. */
    private record Question(Method method, int year) {}

    private final Firms panel;
    private final Valuer valuer;

    /** By industry, where "" is the whole panel. A value is an indicator, or an excess over what the test requires. */
    private final Map<String, Map<Question, List<Calibration.Observed>>> answers = new HashMap<>();

    public CrossChecks(Firms panel, Valuer valuer) {
        this.panel = panel;
        this.valuer = valuer;
    }

    /** Asks for evidence on a cross-check. The notes are ready once every firm of the panel has been offered. */
    public Supplier<List<Message>> ask(Method method, Subject tested) {
        String industry = tested.firm().industryGroup(valuer.assumptions().industryDigits());
        List<Calibration.Observed> all = answers.computeIfAbsent(industry, key -> new HashMap<>())
                .computeIfAbsent(new Question(general(method), tested.year()), key -> new ArrayList<>());
        Set<String> related =
                new HashSet<>(List.of(tested.firm().entityId(), tested.firm().text(Attribute.GROUP)));
        related.addAll(Affiliates.relatedTo(tested.firm(), panel));
        if (method instanceof CoEntrepreneurs split) {
            related.addAll(split.partners());
        }
        Valuation valuation = tested.valuation();
        OptionalDouble alpha =
                valuation.alpha().stream().mapToDouble(Double::doubleValue).findAny();
        List<Message> own = new ArrayList<>(List.of(MessageCode.CROSS_CHECK.with()));
        valuation
                .firmAlpha()
                .ifPresent(known -> own.add(MessageCode.ALPHA_SOURCE.with(
                        Figures.number(alphaUsed(method, tested, valuation)), source(known.basis()))));
        if (method instanceof CoEntrepreneurs split && split.keys().isEmpty()) {
            own.add(MessageCode.KEY_FROM_CONTROLLED_PROFITS.with());
        }
        String sample = industry.isEmpty() ? "the panel" : "industry " + industry;
        return () -> {
            List<Calibration.Observed> others =
                    all.stream().filter(firm -> !related.contains(firm.id())).toList();
            return Stream.concat(own.stream(), Stream.of(judgement(method, others, sample, alpha)))
                    .toList();
        };
    }

    public boolean isAsked() {
        return !answers.isEmpty();
    }

    public void offer(Firm firm) {
        if (!isAsked() || !isIndependent(firm)) {
            return;
        }
        Stream.of("", firm.industryGroup(valuer.assumptions().industryDigits()))
                .distinct()
                .forEach(industry -> answers.getOrDefault(industry, Map.of())
                        .forEach((question, all) -> answer(question, firm).ifPresent(all::add)));
    }

    /** Bureau van Dijk's indicators C and D mark a firm that one owner controls. */
    private static boolean isIndependent(Firm firm) {
        return !firm.isSegment()
                && firm.text(Attribute.GROUP).isEmpty()
                && !firm.text(Attribute.INDEPENDENCE).matches("(?i)[CD][+-]?")
                && firm.defect().isEmpty();
    }

    private static Method general(Method method) {
        if (method instanceof MarketReturn) {
            return new MarketReturn(OptionalDouble.empty());
        }
        if (method instanceof ContractMarkup) {
            return new ContractMarkup(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
        }
        return method instanceof CoEntrepreneurs split
                ? new CoEntrepreneurs(List.of(), split.profit(), Map.of())
                : method;
    }

    /** A required flow takes α at a value of K, and every other cross-check that of the valuation. */
    private static double alphaUsed(Method method, Subject tested, Valuation valuation) {
        if (method instanceof MarketReturn || method instanceof ContractMarkup) {
            Finding finding = method.examine(tested).finish();
            return (finding instanceof MarketReturn.Result result
                            ? result.required()
                            : ((ContractMarkup.Result) finding).required())
                    .alpha();
        }
        return valuation.alpha().orElseThrow();
    }

    private Optional<Calibration.Observed> answer(Question question, Firm firm) {
        int year = Volatility.period(firm, question.year(), valuer.assumptions().window())
                .last();
        if (year < question.year() - MAX_YEARS_BEHIND || firm.year(year).isEmpty()) {
            return Optional.empty();
        }
        Subject subject = new Subject(firm, year, panel, valuer);
        try {
            return question.method() instanceof RangeMethod range
                    ? indicator(range, subject)
                    : Optional.of(new Calibration.Observed(firm.id(), excess(question.method(), subject), 0));
        } catch (Untestable lacksFigures) {
            return Optional.empty();
        }
    }

    private static Optional<Calibration.Observed> indicator(RangeMethod method, Subject subject) {
        Valuation valuation = subject.valuation();
        Optional<Double> value = method.indicator()
                .formula()
                .map(formula ->
                        formula.average(subject.firm(), method.period(subject.year()), method.averaging()).stream()
                                .boxed()
                                .findAny())
                .orElseGet(() -> (method.indicator() == Indicator.ERP ? valuation.erp() : valuation.costOfEquity())
                        .filter(rate -> !valuation.hasExtremePremium()));
        return valuation
                .returnOnEquity()
                .flatMap(roe -> value.map(
                        known -> new Calibration.Observed(subject.firm().id(), known, roe.standardDeviation())));
    }

    /** How much more the firm earns than the test requires of it, in money. */
    private static double excess(Method method, Subject subject) {
        if (method instanceof CoEntrepreneurs split) {
            return split.excessAlone(subject);
        }
        Finding finding = method.examine(subject).finish();
        return finding instanceof MarketReturn.Result result
                ? result.excess()
                : -finding.adjustment().orElseThrow();
    }

    private static Message judgement(
            Method method, List<Calibration.Observed> firms, String industry, OptionalDouble alpha) {
        int needed = method instanceof RangeMethod ? Calibration.FEWEST : MIN_FOR_A_SHARE;
        if (firms.size() < needed) {
            return MessageCode.INDEPENDENTS_TOO_FEW.with(needed, industry, firms.size());
        }
        String n = Figures.amount((double) firms.size());
        if (!(method instanceof RangeMethod range)) {
            long more = firms.stream().filter(firm -> firm.value() > 0).count();
            String benchmark =
                    method instanceof CoEntrepreneurs ? "the first claim that each would have alone" : "it requires";
            return MessageCode.INDEPENDENTS_EARN_MORE.with(share((double) more / firms.size()), n, industry, benchmark);
        }
        Calibration calibration = new Calibration().add(firms, alpha);
        Calibration.Approach approach = range.indicator() == Indicator.RISK_ADJUSTED_ROE
                ? Calibration.Approach.RISK_ADJUSTED
                : Calibration.Approach.PLAIN;
        Calibration.Result calm =
                calibration.result(approach, Optional.of(RiskClass.LOW)).orElseThrow();
        Calibration.Result risky =
                calibration.result(approach, Optional.of(RiskClass.HIGH)).orElseThrow();
        return MessageCode.INDEPENDENTS_BY_RISK.with(
                n, industry, share(calm.below()), share(calm.above()), share(risky.below()), share(risky.above()));
    }

    private static String share(double fraction) {
        return Math.round(100 * fraction) + "%";
    }

    private static String source(FirmAlpha.Basis basis) {
        return switch (basis) {
            case FIRM -> "from the panel's alpha column";
            case GIVEN -> "as given in the study";
            case MARKET -> "from the correlation with the market";
            case IMPLIED -> "implied by listed peers' market caps";
            case REGRESSION -> "the panel's slope of return on equity on its volatility";
            case DEFAULT -> "which is only the example in Lutz's paper and no estimate";
        };
    }
}
