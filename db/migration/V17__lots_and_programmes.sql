-- A failure in burn-in never counts, whatever its entry's classification.
alter table failure
    drop constraint failure_classification_check,
    add check (classification in ('UNCLASSIFIED', 'INDEPENDENT', 'DEPENDENT', 'NON_RELEVANT', 'BURN_IN'));

alter table demonstration
    add has_burn_in boolean not null default false,
    -- The test that this one tries again. Its settings say the rest.
    add retest_of   bigint references demonstration,
    -- Being put away is not in the log, which a signature may have closed.
    add archived_at timestamptz,
    add archived_by text;
create index demonstration_retests on demonstration (retest_of) where retest_of is not null;

-- The only programmes that a user can see; null for all.
alter table account add programmes text[];
