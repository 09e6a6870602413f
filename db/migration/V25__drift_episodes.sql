-- A detection stands for a whole episode of drift. One that repeats another points to it.
alter table drift_detection
    add column within_since    timestamptz,
    -- Null for older ones, until their series is next worked through.
    add column last_seen_at    timestamptz,
    add column ended_at        timestamptz,
    add column repeats_check   bigint,
    add column repeats_number  integer,
    -- The dismissals that were taken back, in sentences.
    add column earlier_answers text;

-- Until now a repeat was known only by being dismissed as its check was stored.
update drift_detection d
set (repeats_check, repeats_number) = (
    select first.check_id, first.number
    from drift_detection first join drift_check its on its.id = first.check_id
    where its.demonstration_id = c.demonstration_id and its.unit_id = c.unit_id and its.id < c.id
      and first.at = d.at and first.answered_at is distinct from its.created_at
    order by its.id desc limit 1)
from drift_check c
where c.id = d.check_id and d.state = 'dismissed' and d.answered_at = c.created_at;
