-- The results of valuation.methods. docs/database.md describes the views, which are the contract.

-- One versioned row for each firm. The first three arrays have an element for each method.
CREATE TABLE method_result (
    study_id BIGINT NOT NULL,
    firm_id VARCHAR ${bytewise} NOT NULL,
    from_snapshot BIGINT NOT NULL,
    until_snapshot BIGINT,
    digest BIGINT NOT NULL,
    statuses VARCHAR ARRAY NOT NULL,
    reasons VARCHAR ARRAY NOT NULL,
    warnings VARCHAR ARRAY NOT NULL,
    figures DOUBLE PRECISION ARRAY NOT NULL,
    PRIMARY KEY (study_id, firm_id, from_snapshot));

-- What the positions in those arrays mean in one snapshot. A method's figures are adjacent: equity_value,
-- discount_rate, then its family's details.
CREATE TABLE method_slot (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    method VARCHAR,
    family VARCHAR,
    method_index INTEGER,
    figure VARCHAR,
    figure_index INTEGER,
    PRIMARY KEY (snapshot_id, seq));
CREATE VIEW method_slots AS SELECT r.run_id, t.* FROM runs r JOIN method_slot t ON t.snapshot_id = r.snapshot_id;

-- The middle of each group's sorted multiples, which gives its median with or without any one firm.
CREATE TABLE peer_multiple (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    multiple VARCHAR,
    industry VARCHAR,
    n INTEGER,
    below_middle DOUBLE PRECISION,
    middle DOUBLE PRECISION,
    above_middle DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));
CREATE VIEW peer_multiples AS SELECT r.run_id, t.* FROM runs r JOIN peer_multiple t ON t.snapshot_id = r.snapshot_id;

-- The blend of each fold. Corrections and errors are natural logarithms of market cap / value.
CREATE TABLE blend_weight (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    fold INTEGER,
    method VARCHAR,
    weight DOUBLE PRECISION,
    correction DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));
CREATE VIEW blend_weights AS SELECT r.run_id, t.* FROM runs r JOIN blend_weight t ON t.snapshot_id = r.snapshot_id;

CREATE TABLE blend_error (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    fold INTEGER,
    support VARCHAR,
    n INTEGER,
    low DOUBLE PRECISION,
    high DOUBLE PRECISION,
    PRIMARY KEY (snapshot_id, seq));
CREATE VIEW blend_errors AS SELECT r.run_id, t.* FROM runs r JOIN blend_error t ON t.snapshot_id = r.snapshot_id;

-- The base of the views below, and no part of the contract.
CREATE VIEW method_cell AS
SELECT r.run_id, t.firm_id, s.method, s.family, s.figure, s.figure_index AS i, t.figures,
    t.statuses[s.method_index] AS status, t.reasons[s.method_index] AS reason, t.warnings[s.method_index] AS warnings
FROM runs r JOIN method_slot s ON s.snapshot_id = r.snapshot_id
    JOIN method_result t ON t.study_id = r.study_id AND t.from_snapshot <= r.snapshot_id
    AND (t.until_snapshot IS NULL OR t.until_snapshot > r.snapshot_id);

CREATE VIEW method_figures AS
SELECT run_id, firm_id, method, family, figure, figures[i] AS ${value} FROM method_cell;

CREATE VIEW methods AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate, reason, warnings
FROM method_cell WHERE figure = 'equity_value';

CREATE VIEW dcf_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS equity_cash_flow, figures[i + 3] AS free_cash_flow, figures[i + 4] AS debt_value,
    figures[i + 5] AS wacc, figures[i + 6] AS wacc_before_tax, figures[i + 7] AS economic_profit,
    figures[i + 8] AS eva, figures[i + 9] AS tax_shield_value, figures[i + 10] AS unlevered_cost,
    figures[i + 11] AS unlevered_beta, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'dcf';

CREATE VIEW replication_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS risk, figures[i + 3] AS certainty_equivalent, figures[i + 4] AS exit_multiple, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'replication';

CREATE VIEW capm_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS beta, figures[i + 3] AS highest_beta, figures[i + 4] AS lowest_beta, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'capm';

CREATE VIEW ddm_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS dividend, figures[i + 3] AS growth, figures[i + 4] AS payout, figures[i + 5] AS price_earnings,
    reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'ddm';

CREATE VIEW gordon_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS cash_flow, figures[i + 3] AS cost_of_equity, figures[i + 4] AS firm_value, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'gordon';

CREATE VIEW multiple_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS multiple, figures[i + 3] AS peers, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'multiple';

CREATE VIEW merton_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS firm_value, figures[i + 3] AS asset_volatility, figures[i + 4] AS debt_value,
    figures[i + 5] AS default_probability, figures[i + 6] AS credit_spread, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'merton';

CREATE VIEW var_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS volatility, figures[i + 3] AS absolute_var, figures[i + 4] AS relative_var, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'var';

CREATE VIEW blend_details AS
SELECT run_id, firm_id, method, status, figures[i] AS equity_value, figures[i + 1] AS discount_rate,
    figures[i + 2] AS low, figures[i + 3] AS high, figures[i + 4] AS fold, figures[i + 5] AS peers, reason, warnings
FROM method_cell WHERE figure = 'equity_value' AND family = 'blend';

-- For an alpha by regression, the most that one firm holds of the variation in volatility.
DROP VIEW alpha_estimates;
ALTER TABLE alpha_estimate ADD COLUMN largest_share DOUBLE PRECISION;
CREATE VIEW alpha_estimates AS SELECT r.run_id, t.* FROM runs r JOIN alpha_estimate t ON t.snapshot_id = r.snapshot_id;
