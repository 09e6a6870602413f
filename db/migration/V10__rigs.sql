alter table unit
    -- The periods off test that are over, as JSON.
    add off_periods  text,
    -- Like running_since, the rest are not in the log. The failure that last stopped it, and when it stopped.
    add stopped_by   bigint,
    add stopped_at   bigint,
    -- Its last heartbeat. If that said running: where the beaten hours that are not yet logged begin.
    add beat_at      bigint,
    add beat_since   bigint,
    add check (beat_since <= beat_at);
create index unit_beating on unit (demonstration_id) where beat_since is not null;

alter table demonstration
    -- While rigs say that units run: their unlogged time, how many they are, and when the first will have gone silent.
    add beaten_millis bigint  not null default 0,
    add beating_units integer not null default 0,
    add silent_at     bigint;

-- The instants of recent beats, a request to a row. They tell how much a stop that is reported late takes back.
create table recent_beats (
    demonstration_id bigint      not null,
    received_at      timestamptz not null,
    first_at         bigint      not null,
    last_at          bigint      not null,
    unit_ids         bigint[]    not null,
    instants         bigint[]    not null
);
create index recent_beats_received on recent_beats (demonstration_id, received_at);
create index recent_beats_last on recent_beats (demonstration_id, last_at);

-- The current outages, gaps and swaps, under each unit that they name.
create table unit_event (
    demonstration_id bigint not null,
    unit_id          bigint not null,
    at               bigint not null,
    id               bigint not null,
    primary key (demonstration_id, unit_id, at, id)
);

-- The one test that a token may log on, if it is limited.
alter table credential add test_id bigint references demonstration;
