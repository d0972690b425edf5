package org.equirange.read.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.equirange.panel.ExchangeRates;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.firms.FirmAssembler;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.SegmentPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.rows.FirmRows;
import org.equirange.read.segments.SegmentAssembler;
import org.equirange.support.Json;
import org.equirange.support.Sha256;

/** Turns each firm's packed rows into that firm, with or without segments. It is immutable, so threads may share it. */
public final class PanelAssembler {
    private final ParseResult parsed;
    private final PanelPlan plan;
    private final FirmAssembler firms;

    public PanelAssembler(ParseResult parsed) {
        this(parsed, ExchangeRates.NONE);
    }

    /** The rates convert market caps that are quoted in another currency. */
    public PanelAssembler(ParseResult parsed, ExchangeRates rates) {
        this.parsed = parsed;
        plan = parsed.plan();
        firms = new FirmAssembler(parsed, rates);
    }

    /** A digest of all that a firm depends on besides its own rows, the settings and the build. */
    public String fingerprint() {
        return Sha256.hex(Json.line(List.of(
                plan.tables().stream().map(TablePlan::outline).toList(),
                parsed.findings().toString(),
                parsed.numbersByDate(),
                parsed.usualLastYear().toString(),
                parsed.statedOnce(),
                plan.countries().digest())));
    }

    /** Under one {@link #fingerprint}, rows with one digest give one firm. It is empty for problems, for countries, and for a firm with segments. */
    public OptionalLong digest(FirmRows rows, byte[] salt) {
        return rows.isProblems() || rows.isCountry() || plan.segments().find(rows.key()) != null
                ? OptionalLong.empty()
                : OptionalLong.of(rows.digest(salt));
    }

    public PanelItem assemble(FirmRows rows) {
        if (rows.isProblems()) {
            return PanelItem.withoutFirm(rows.problems());
        }
        if (rows.isCountry()) {
            return new PanelItem(Optional.empty(), List.of(), rows.rows().size(), List.of());
        }
        SegmentPlan.SegmentedFirm segmented = plan.segments().find(rows.key());
        return segmented == null
                ? firms.assemble(rows.key(), rows.rows())
                : new SegmentAssembler(segmented, plan, rows.rows(), firms).assemble(rows.key());
    }
}
