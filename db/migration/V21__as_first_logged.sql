-- The verdict as first logged, which is derived from the log.
alter table demonstration
    -- Whether anything in its log was changed or overridden. If not, it stands as first logged.
    add has_corrections       boolean not null default false,
    -- How many failures it has ever had, void ones among them.
    add failures_ever         integer not null default 0,
    -- As JSON; null unless it is worse than today's.
    add first_logged          text,
    add first_logged_differs  boolean not null default false,
    -- Whether that has yet to be worked out. The server does so when it starts.
    add first_logged_is_stale boolean not null default false;

update demonstration d
set has_corrections = true, first_logged_is_stale = true
where exists (select from log_line where demonstration_id = d.id and revision > 1);

update demonstration d
set failures_ever = (select count(*) from log_line where demonstration_id = d.id and kind = 'failure' and revision = 1);
