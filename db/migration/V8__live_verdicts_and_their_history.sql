alter table demonstration
    -- The changes of verdict are lines of the log. An older log has none among this many of its first lines.
    add history_after            bigint   not null default 0,
    -- The worst verdict that was ever reversed.
    add reversed_from            text check (reversed_from in ('CONTINUE', 'REJECT', 'REFER')),
    -- While the verdict is Reject: where it last stood with no warning of missing hours, if it ever has.
    add firm_rejection_millis    bigint,
    add firm_rejection_on        timestamptz,
    -- While units run: enough to give the live verdict at any instant until the next write. The server fills these in
    -- at its start for tests that are already running.
    add running_since            bigint[] not null default '{}',
    add live_path                bigint[] not null default '{}',
    add due_at                   bigint,
    add due_outcome              text check (due_outcome in ('ACCEPT', 'REJECT', 'REFER')),
    add due_untold               boolean  not null default false,
    add one_from_rejection_until bigint;
create index demonstration_due on demonstration (due_at) where due_untold;

update demonstration set history_after = log_length;

alter table demonstration rename hours_logged to ever_logged;
update demonstration d set ever_logged = true
where exists (select from log_line where demonstration_id = d.id and kind = 'failure');

update demonstration d set firm_rejection_millis = failure_path[cardinality(failure_path)], firm_rejection_on = decided_on
where outcome = 'REJECT'
  and not exists (select from failure where demonstration_id = d.id and not covered)
  and not exists (select from unit where demonstration_id = d.id and off_test_at is null
                  and coalesce(greatest(last_run_end, last_failure_at) < extract(epoch from d.decided_on) * 1000, true));

alter table unit
    -- When the start button was pressed. running_since moves on from it as hours are logged.
    add started_at    bigint,
    -- The operating time up to one instant, that of the test's latest decision; until there is one, all of it.
    add marked_at     bigint,
    add marked_millis bigint not null default 0;
update unit set started_at = running_since, marked_millis = operating_millis;

-- Whether it is also told when running units pass the point of a decision.
alter table receiver add live boolean not null default false;

-- A test of many units is indexed, so that a write reads few of them. Its next write does that for an older test. In a
-- test of few units these columns never change, so updating a unit touches no index.
alter table demonstration add unit_index text;
alter table unit
    -- The operating time up to the index's instant, and the latest instant of the unit's runs and failures.
    add indexed_millis bigint,
    add indexed_logged bigint,
    -- At that instant: whether it had less than half the average, and whether it was on test with nothing logged as late.
    add low            boolean not null default false,
    add behind         boolean not null default false;
create index unit_serial on unit (lower(serial), demonstration_id);
create index unit_millis on unit (demonstration_id, indexed_millis) where indexed_millis is not null;
create index unit_logged on unit (demonstration_id, indexed_logged) where indexed_logged is not null;
create index unit_low on unit (demonstration_id, id) where low;
create index unit_behind on unit (demonstration_id, id) where behind;
create index unit_running on unit (demonstration_id) where started_at is not null;
create index failure_unit on failure (unit_id, demonstration_id, at);

-- For an indexed test: by how many the units in continuous operation change at an instant.
create table run_edge (
    demonstration_id bigint not null,
    at               bigint not null,
    change           bigint not null,
    primary key (demonstration_id, at)
);
create index run_intermittent on run (demonstration_id, end_at, start_at) where operating_millis < end_at - start_at;
