-- Runs and their results. docs/database.md describes the views, which are the contract; the tables may change.
-- The placeholders quote names that are keywords, and make PostgreSQL order identifiers by their bytes.

CREATE TABLE study (
    id BIGINT PRIMARY KEY,
    name VARCHAR NOT NULL UNIQUE);

-- The results of one set of inputs and settings. Runs that change nothing share one.
CREATE TABLE snapshot (
    id BIGINT PRIMARY KEY,
    study_id BIGINT NOT NULL,
    fingerprint VARCHAR NOT NULL,
    version VARCHAR NOT NULL,
    settings VARCHAR NOT NULL,
    market BYTEA,
    rows_read BIGINT);

CREATE TABLE run (
    id BIGINT PRIMARY KEY,
    snapshot_id BIGINT NOT NULL,
    job_key VARCHAR NOT NULL,
    started_at TIMESTAMP WITH TIME ZONE NOT NULL,
    finished_at TIMESTAMP WITH TIME ZONE,
    unchanged BOOLEAN NOT NULL,
    pinned BOOLEAN NOT NULL,
    steps VARCHAR NOT NULL);

CREATE VIEW runs AS
SELECT r.id AS run_id, y.name AS study, r.started_at, r.finished_at, r.unchanged, r.pinned, s.version, s.rows_read,
       s.settings, s.id AS snapshot_id, s.study_id
FROM run r JOIN snapshot s ON s.id = r.snapshot_id JOIN study y ON y.id = s.study_id
WHERE r.finished_at IS NOT NULL;

-- Tables with a row for each firm keep versions: a row holds for its study's snapshots from from_snapshot up to, but
-- not including, until_snapshot. So a run stores only the firms that changed.

CREATE TABLE firm (
    study_id BIGINT NOT NULL,
    firm_id VARCHAR ${bytewise} NOT NULL,
    from_snapshot BIGINT NOT NULL,
    until_snapshot BIGINT,
    digest BIGINT NOT NULL,
    group_id VARCHAR,
    figures BYTEA NOT NULL,
    PRIMARY KEY (study_id, firm_id, from_snapshot));

CREATE TABLE valuation (
    study_id BIGINT NOT NULL,
    firm_id VARCHAR ${bytewise} NOT NULL,
    from_snapshot BIGINT NOT NULL,
    until_snapshot BIGINT,
    digest BIGINT NOT NULL,
    name VARCHAR,
    industry VARCHAR,
    currency VARCHAR,
    ${year} INTEGER,
    status VARCHAR,
    warnings VARCHAR,
    years_used INTEGER,
    fcfe DOUBLE PRECISION,
    fcfe_volatility DOUBLE PRECISION,
    beta DOUBLE PRECISION,
    beta_se DOUBLE PRECISION,
    correlation DOUBLE PRECISION,
    correlation_source VARCHAR,
    alpha DOUBLE PRECISION,
    mve DOUBLE PRECISION,
    cost_of_equity DOUBLE PRECISION,
    erp DOUBLE PRECISION,
    erp_permanent DOUBLE PRECISION,
    capm_cost_of_equity DOUBLE PRECISION,
    roe DOUBLE PRECISION,
    roe_volatility DOUBLE PRECISION,
    required_roe DOUBLE PRECISION,
    excess_roe DOUBLE PRECISION,
    reason VARCHAR,
    alpha_source VARCHAR,
    beta_source VARCHAR,
    beta_intercept DOUBLE PRECISION,
    beta_r2 DOUBLE PRECISION,
    beta_n INTEGER,
    accounting_beta DOUBLE PRECISION,
    accounting_correlation DOUBLE PRECISION,
    market_volatility DOUBLE PRECISION,
    risk_free DOUBLE PRECISION,
    growth DOUBLE PRECISION,
    industry_group VARCHAR,
    operating_margin DOUBLE PRECISION,
    return_on_equity DOUBLE PRECISION,
    market_cap DOUBLE PRECISION,
    PRIMARY KEY (study_id, firm_id, from_snapshot));

CREATE VIEW valuations AS
SELECT r.run_id, t.firm_id, t.name, t.industry, t.currency, t.${year}, t.status, t.warnings, t.years_used, t.fcfe,
       t.fcfe_volatility, t.beta, t.beta_se, t.correlation, t.correlation_source, t.alpha, t.mve, t.cost_of_equity,
       t.erp, t.erp_permanent, t.capm_cost_of_equity, t.roe, t.roe_volatility, t.required_roe, t.excess_roe, t.reason,
       t.alpha_source, t.beta_source, t.beta_intercept, t.beta_r2, t.beta_n, t.accounting_beta,
       t.accounting_correlation, t.market_volatility, t.risk_free, t.growth, t.industry_group, t.operating_margin,
       t.return_on_equity, t.market_cap
FROM runs r JOIN valuation t ON t.study_id = r.study_id AND t.from_snapshot <= r.snapshot_id
    AND (t.until_snapshot IS NULL OR t.until_snapshot > r.snapshot_id);

-- The other tables belong to one snapshot each. seq is the order of their rows.

CREATE TABLE input_file (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    kind VARCHAR,
    file VARCHAR,
    bytes BIGINT,
    sha256 VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW inputs AS SELECT r.run_id, t.* FROM runs r JOIN input_file t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE source_column (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    file VARCHAR,
    header VARCHAR,
    field VARCHAR,
    unit VARCHAR,
    sign_reversed BOOLEAN,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW source_columns AS SELECT r.run_id, t.* FROM runs r JOIN source_column t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE problem (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    file VARCHAR,
    line BIGINT,
    firm_id VARCHAR,
    ${year} INTEGER,
    ${column} VARCHAR,
    ${value} VARCHAR,
    code VARCHAR,
    message VARCHAR,
    dropped BOOLEAN,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW problems AS SELECT r.run_id, t.* FROM runs r JOIN problem t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE peer_median (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    statistic VARCHAR,
    industry VARCHAR,
    n INTEGER,
    median DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW peer_medians AS SELECT r.run_id, t.* FROM runs r JOIN peer_median t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE alpha_estimate (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    method VARCHAR,
    industry VARCHAR,
    n INTEGER,
    alpha DOUBLE PRECISION,
    low DOUBLE PRECISION,
    high DOUBLE PRECISION,
    middle_low DOUBLE PRECISION,
    middle_high DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW alpha_estimates AS SELECT r.run_id, t.* FROM runs r JOIN alpha_estimate t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE value_interval (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    firm_id VARCHAR,
    no_solution_share DOUBLE PRECISION,
    mve_low DOUBLE PRECISION,
    mve_high DOUBLE PRECISION,
    erp_low DOUBLE PRECISION,
    erp_high DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW value_intervals AS SELECT r.run_id, t.* FROM runs r JOIN value_interval t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE panel_total (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    kind VARCHAR,
    name VARCHAR,
    n BIGINT,
    median DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW panel_totals AS SELECT r.run_id, t.* FROM runs r JOIN panel_total t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE industry_range (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    industry VARCHAR,
    indicator VARCHAR,
    n INTEGER,
    min DOUBLE PRECISION,
    lower DOUBLE PRECISION,
    median DOUBLE PRECISION,
    upper DOUBLE PRECISION,
    max DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW industry_ranges AS SELECT r.run_id, t.* FROM runs r JOIN industry_range t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE test_conclusion (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    tested VARCHAR,
    ${year} INTEGER,
    method VARCHAR,
    indicator VARCHAR,
    rule VARCHAR,
    verdict VARCHAR,
    adjustment DOUBLE PRECISION,
    failed BOOLEAN,
    conclusion VARCHAR,
    warnings VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW tests AS SELECT r.run_id, t.* FROM runs r JOIN test_conclusion t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE test_range (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    tested VARCHAR,
    ${year} INTEGER,
    indicator VARCHAR,
    rule VARCHAR,
    n INTEGER,
    lower DOUBLE PRECISION,
    median DOUBLE PRECISION,
    upper DOUBLE PRECISION,
    tested_value DOUBLE PRECISION,
    verdict VARCHAR,
    adjustment DOUBLE PRECISION,
    target DOUBLE PRECISION,
    test INTEGER,
    first_year INTEGER,
    averaging VARCHAR,
    controlled VARCHAR,
    convention VARCHAR,
    unadjusted_lower DOUBLE PRECISION,
    unadjusted_median DOUBLE PRECISION,
    unadjusted_upper DOUBLE PRECISION,
    unadjusted_verdict VARCHAR,
    distance DOUBLE PRECISION,
    decisive_count INTEGER,
    decisive_firms VARCHAR,
    reversing_conventions VARCHAR,
    lower_ci_low DOUBLE PRECISION,
    lower_ci_high DOUBLE PRECISION,
    upper_ci_low DOUBLE PRECISION,
    upper_ci_high DOUBLE PRECISION,
    bootstrap_agreement DOUBLE PRECISION,
    rule_source VARCHAR,
    rule_checked VARCHAR,
    message VARCHAR,
    warnings VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW ranges AS SELECT r.run_id, t.* FROM runs r JOIN test_range t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE test_year (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    tested VARCHAR,
    ${year} INTEGER,
    n INTEGER,
    lower DOUBLE PRECISION,
    median DOUBLE PRECISION,
    upper DOUBLE PRECISION,
    tested_value DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW range_years AS SELECT r.run_id, t.* FROM runs r JOIN test_year t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE funnel_step (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    tested VARCHAR,
    step INTEGER,
    screen VARCHAR,
    removed BIGINT,
    remaining BIGINT,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW funnel AS SELECT r.run_id, t.* FROM runs r JOIN funnel_step t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE comparable (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    tested VARCHAR,
    firm_id VARCHAR,
    accepted BOOLEAN,
    reason VARCHAR,
    ${value} DOUBLE PRECISION,
    unadjusted_value DOUBLE PRECISION,
    name VARCHAR,
    test INTEGER,
    flag VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW comparables AS SELECT r.run_id, t.* FROM runs r JOIN comparable t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE market_return_test (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    tested VARCHAR,
    ${year} INTEGER,
    equity DOUBLE PRECISION,
    volatility DOUBLE PRECISION,
    alpha DOUBLE PRECISION,
    required_fcfe DOUBLE PRECISION,
    fcfe DOUBLE PRECISION,
    excess_fcfe DOUBLE PRECISION,
    value_to_equity DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW market_returns AS SELECT r.run_id, t.* FROM runs r JOIN market_return_test t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE contract_markup (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    tested VARCHAR,
    ${year} INTEGER,
    equity DOUBLE PRECISION,
    volatility DOUBLE PRECISION,
    alpha DOUBLE PRECISION,
    required_fcfe DOUBLE PRECISION,
    interest DOUBLE PRECISION,
    costs DOUBLE PRECISION,
    required_profit DOUBLE PRECISION,
    markup DOUBLE PRECISION,
    actual_markup DOUBLE PRECISION,
    adjustment DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW contract_markups AS SELECT r.run_id, t.* FROM runs r JOIN contract_markup t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE split_share (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    tested VARCHAR,
    ${year} INTEGER,
    method VARCHAR,
    firm_id VARCHAR,
    actual_profit DOUBLE PRECISION,
    first_claim DOUBLE PRECISION,
    residual_key DOUBLE PRECISION,
    residual DOUBLE PRECISION,
    share DOUBLE PRECISION,
    adjustment DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW splits AS SELECT r.run_id, t.* FROM runs r JOIN split_share t ON t.snapshot_id = r.snapshot_id;
