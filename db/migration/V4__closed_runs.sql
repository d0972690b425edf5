-- A run's resolved study, its tests' methods and their findings, as JSON. docs/database.md gives the form.

CREATE TABLE resolved_study (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    version INTEGER,
    definition VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

CREATE TABLE test_method (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    definition VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

CREATE TABLE test_result (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    tested VARCHAR,
    ${year} INTEGER,
    method_seq INTEGER,
    finding VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

-- The figures of test methods that have no table of their own.
CREATE TABLE test_figure (
    snapshot_id BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    test INTEGER,
    result VARCHAR,
    part INTEGER,
    figure VARCHAR,
    amount DOUBLE PRECISION,
    words VARCHAR,
    PRIMARY KEY (snapshot_id, seq));

CREATE VIEW test_figures AS SELECT r.run_id, t.* FROM runs r JOIN test_figure t ON t.snapshot_id = r.snapshot_id;

-- A candidate's reason as a code. Views are replaced, never dropped, so that users' grants and views on them survive.
ALTER TABLE comparable ADD COLUMN reason_code VARCHAR;
ALTER TABLE comparable ADD COLUMN reason_arguments VARCHAR;
CREATE OR REPLACE VIEW comparables AS SELECT r.run_id, t.* FROM runs r JOIN comparable t ON t.snapshot_id = r.snapshot_id;
