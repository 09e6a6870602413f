-- Hours are derived from the facts in the log. All that this adds is a cache of them, apart from unit.unlogged_beats.

alter table demonstration
    -- Its timers, repairs and periods off test are from before they were facts. The server logs them as such when it starts.
    add awaits_facts    boolean not null default false,
    -- Whether its log has a line that only version 4 of the record can hold.
    add has_timeline    boolean not null default false,
    add last_discard_at bigint,
    add disagreements   integer not null default 0;

-- Null if it was typed or imported. A typed run that reaches into a pause has a row for each part, counted or not.
alter table run add source text check (source in ('timer', 'beats', 'meter'));

alter table unit
    add spare           boolean not null default false,
    add joined_at       bigint,
    -- No fact that bears on its runs is later than the first, and no reading later than the second.
    add last_fact_at    bigint,
    add last_reading_at bigint,
    -- Whether no timer, beat, repair or outage lasts beyond its last fact.
    add at_rest         boolean not null default true,
    -- Its latest beats, which go into the log together.
    add unlogged_beats  text;

update unit set running_since = last_run_end where last_run_end > running_since;
update unit set stopped_by = null, stopped_at = null
where last_run_end > stopped_at or (stopped_at is not null and (running_since is not null or beat_since is not null));

update unit u
set unlogged_beats = (
    select string_agg(case when u.beat_since is null then 's' else '' end || (at - earlier)
        || case when at = u.beat_at and at > u.beat_since and u.beat_counter is not null then ':' || u.beat_counter else '' end,
        ' ' order by at)
    from (select at, lag(at, 1, 0::bigint) over (order by at) earlier
          from (select u.beat_at as at
                union select coalesce(u.beat_since, u.beat_at)
                union select b.at from recent_beats r, unnest(r.unit_ids, r.instants) b(unit_id, at)
                where r.demonstration_id = u.demonstration_id and r.last_at >= u.beat_since and b.unit_id = u.id
                  and b.at between u.beat_since and u.beat_at) heard) steps)
where beat_at is not null;

drop table recent_beats;

-- It now holds every fact but typed runs, and the gaps and disagreements. A fact for all is under unit 0.
alter table unit_event add kind text;
update unit_event e set kind = l.kind from log_line l where (l.demonstration_id, l.seq) = (e.demonstration_id, e.id);
alter table unit_event alter kind set not null;

insert into unit_event (demonstration_id, unit_id, at, id, kind)
select demonstration_id, (data::jsonb ->> 'unitId')::bigint,
       round(extract(epoch from (data::jsonb ->> 'at')::timestamptz) * 1000), entry_id, 'meter'
from (select distinct on (demonstration_id, entry_id) * from log_line where kind = 'meter'
      order by demonstration_id, entry_id, revision desc) latest
where data is not null;

create index unit_event_kinds on unit_event (demonstration_id, unit_id, kind, at);
create index unit_event_history on unit_event (demonstration_id, unit_id, at, id) where kind in ('outage', 'gap', 'swap');
create index unit_event_discards on unit_event (demonstration_id, at) where kind = 'discard';

update unit u set last_reading_at = (
    select max(at) from unit_event where demonstration_id = u.demonstration_id and unit_id = u.id and kind = 'meter')
where last_reading_id is not null;

-- From each instant on, the ids of the earlier facts that still matter to a unit. With them, any part of its timeline
-- can be worked out by itself.
create table unit_step (
    demonstration_id bigint not null,
    unit_id          bigint not null,
    at               bigint not null,
    in_force         text   not null,
    primary key (demonstration_id, unit_id, at)
);

update demonstration d set awaits_facts = true
where exists (select from unit_event where demonstration_id = d.id and kind = 'outage')
   or exists (select from unit where demonstration_id = d.id
              and (coalesce(running_since, beat_at, stopped_at, off_test_at) is not null or off_periods is not null));

-- Undo voids a write's facts, and these writes moved timers that no fact tells of.
delete from undoable_write where facts::jsonb -> 'timers' <> '[]';
update undoable_write set facts = (facts::jsonb - 'timers')::text;
