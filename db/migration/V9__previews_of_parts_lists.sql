-- A bill of materials waits between its preview and its import, as a log does.
alter table upload
    alter demonstration_id drop not null,
    add prediction_id bigint references prediction;
