-- A plan is applied to exposure: hours, usage or trials, times any acceleration factor. It is held in milliseconds, or in
-- thousandths of a cycle or trial. Totals and places are exposure; columns named for operating stay real time.

alter table run
    -- Null where it is the operating time.
    add exposure bigint check (exposure >= 0),
    drop constraint run_check,
    add check (operating_millis >= 0 and operating_millis <= end_at - start_at);
drop index run_intermittent;
create index run_intermittent on run (demonstration_id, end_at, start_at)
    where operating_millis < end_at - start_at or exposure is not null;

alter table operating_day add exposure bigint not null default 0;
update operating_day set exposure = operating_millis;

alter table unit
    add exposure     bigint not null default 0,
    -- In a test of usage: its counter at the last beat, and the reading up to which that is logged.
    add beat_counter bigint,
    add beat_logged  bigint;
update unit set exposure = operating_millis;

alter table demonstration
    -- The real time: in all, up to the decision, and up to the live verdict's decision if it had one at the last write.
    add operating_millis         bigint not null default 0,
    add decided_operating_millis bigint not null default 0,
    add live_operating_millis    bigint,
    add beaten_exposure          bigint not null default 0;
update demonstration
set operating_millis = total_millis,
    beaten_exposure  = beaten_millis,
    unit_index       = jsonb_set(unit_index::jsonb, '{sums,exposure}', unit_index::jsonb #> '{sums,operatingMillis}')::text;
