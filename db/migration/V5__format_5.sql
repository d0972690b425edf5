-- From this format on, a packed firm may hold its provenance, which earlier releases cannot read.

-- The day on which a valuation's accounts end, and the settings that the firm's own cells replaced.
ALTER TABLE valuation ADD COLUMN IF NOT EXISTS period_end VARCHAR;
ALTER TABLE valuation ADD COLUMN IF NOT EXISTS own_settings VARCHAR;
CREATE OR REPLACE VIEW valuations AS
SELECT r.run_id, t.firm_id, t.name, t.industry, t.currency, t.${year}, t.status, t.warnings, t.years_used, t.fcfe,
       t.fcfe_volatility, t.beta, t.beta_se, t.correlation, t.correlation_source, t.alpha, t.mve, t.cost_of_equity,
       t.erp, t.erp_permanent, t.capm_cost_of_equity, t.roe, t.roe_volatility, t.required_roe, t.excess_roe, t.reason,
       t.alpha_source, t.beta_source, t.beta_intercept, t.beta_r2, t.beta_n, t.accounting_beta,
       t.accounting_correlation, t.market_volatility, t.risk_free, t.growth, t.industry_group, t.operating_margin,
       t.return_on_equity, t.market_cap, t.segment, t.period_end, t.own_settings
FROM runs r JOIN valuation t ON t.study_id = r.study_id AND t.from_snapshot <= r.snapshot_id
    AND (t.until_snapshot IS NULL OR t.until_snapshot > r.snapshot_id);

-- With valuation.year: all, each year has peers of its own.
ALTER TABLE peer_median ADD COLUMN IF NOT EXISTS ${year} INTEGER;
CREATE OR REPLACE VIEW peer_medians AS SELECT r.run_id, t.* FROM runs r JOIN peer_median t ON t.snapshot_id = r.snapshot_id;
ALTER TABLE alpha_estimate ADD COLUMN IF NOT EXISTS ${year} INTEGER;
CREATE OR REPLACE VIEW alpha_estimates AS SELECT r.run_id, t.* FROM runs r JOIN alpha_estimate t ON t.snapshot_id = r.snapshot_id;
ALTER TABLE implied_spread ADD COLUMN IF NOT EXISTS ${year} INTEGER;
CREATE OR REPLACE VIEW implied_spreads AS SELECT r.run_id, t.* FROM runs r JOIN implied_spread t ON t.snapshot_id = r.snapshot_id;

-- Exchange rates, packed by currency and year, and the currency to which a listed peer's size was converted.
CREATE TABLE IF NOT EXISTS exchange_series (
    study_id BIGINT NOT NULL,
    part VARCHAR ${bytewise} NOT NULL,
    from_snapshot BIGINT NOT NULL,
    until_snapshot BIGINT,
    digest BIGINT NOT NULL,
    currency VARCHAR,
    base VARCHAR,
    flows VARCHAR,
    rates BYTEA,
    PRIMARY KEY (study_id, part, from_snapshot));

ALTER TABLE listed_peer ADD COLUMN IF NOT EXISTS size_currency VARCHAR;
CREATE OR REPLACE VIEW listed_peers AS SELECT r.run_id, t.* FROM runs r JOIN listed_peer t ON t.snapshot_id = r.snapshot_id;

-- The rows that each file of the panel gave, against which the next run's files are measured.
CREATE TABLE IF NOT EXISTS file_row_count (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    file VARCHAR,
    n BIGINT,
    PRIMARY KEY (snapshot_id, seq));

-- The tables that tests bring, such as comparable prices, each in parts of some rows.
CREATE TABLE IF NOT EXISTS user_table (
    study_id BIGINT NOT NULL,
    part VARCHAR ${bytewise} NOT NULL,
    from_snapshot BIGINT NOT NULL,
    until_snapshot BIGINT,
    digest BIGINT NOT NULL,
    table_digest VARCHAR,
    file VARCHAR,
    sha256 VARCHAR,
    format VARCHAR,
    separator VARCHAR,
    cells VARCHAR,
    PRIMARY KEY (study_id, part, from_snapshot));

-- The search that an export describes, with a row for each of the vendor's steps.
CREATE TABLE IF NOT EXISTS vendor_step (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    file VARCHAR,
    product VARCHAR,
    data_update VARCHAR,
    exported VARCHAR,
    criterion VARCHAR,
    remaining BIGINT,
    PRIMARY KEY (snapshot_id, seq));
