-- Criteria are in a test's settings, and are judged from its log. All that this adds is a cache of that.

alter table demonstration
    -- How its criteria stood at its last write, as JSON; null if it has none.
    add criteria_state text,
    -- Under criteria, due_at is the whole test's, and this is its plan's.
    add plan_due_at    bigint;

-- How the criteria stood at an instant, as JSON. A write goes on from the last of these before what it changed.
create table criteria_mark (
    demonstration_id bigint not null,
    at               bigint not null,
    position         text   not null,
    primary key (demonstration_id, at)
);
