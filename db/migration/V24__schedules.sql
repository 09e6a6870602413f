-- A deadline and the planned units change no terms and no verdict, so they are kept beside the log.
alter table demonstration
    add deadline        timestamptz,
    add planned_units   integer check (planned_units > 0),
    -- What one unit really runs in a day, in the test's measure.
    add planned_per_day double precision check (planned_per_day > 0),
    -- The marks of the reasons for attention that a manager has put aside, between spaces.
    add put_aside       text    not null default '',
    -- How many imports of life data stand in its log.
    add life_imports    integer not null default 0;

update demonstration d
set life_imports = (select count(*)
                    from (select distinct on (entry_id) data
                          from log_line
                          where demonstration_id = d.id and kind = 'import'
                          order by entry_id, revision desc) latest
                    where data like '%"layout":"life"%')
where exists (select from log_line where demonstration_id = d.id and kind = 'import');
