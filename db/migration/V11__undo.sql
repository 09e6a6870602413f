-- The last day's writes from the pages, for Undo. Timers are not in the log, so what they were before is kept here.
create table undoable_write (
    demonstration_id bigint not null references demonstration,
    -- The test's changed_at after the write, which no other write shares.
    version          bigint not null,
    author           text   not null,
    facts            text   not null,
    primary key (demonstration_id, version)
);
