-- An attachment is an entry in the log, which names its bytes by their SHA-256. They are kept in pieces, so that
-- neither a download nor a backup holds a whole file in memory.
create table attachment_piece (
    sha256  text    not null,
    number  integer not null,
    content bytea   not null,
    primary key (sha256, number)
);
create trigger attachment_piece_only_grows before update or delete or truncate on attachment_piece
    for each statement execute function refuse_change();

-- A small upright JPEG of each attachment that is a picture, for pages and PDFs.
create table attachment_preview (
    sha256  text primary key,
    width   integer not null,
    height  integer not null,
    content bytea   not null
);

-- The document is a witness's statement on a record, as JSON, with its digital signature.
create table witness_statement (
    record_id bigint  not null references signed_record,
    number    integer not null,
    document  text    not null,
    primary key (record_id, number)
);
create trigger witness_statement_only_grows before update or delete or truncate on witness_statement
    for each statement execute function refuse_change();

-- At most one row: the organisation's logo, as a PNG.
create table logo (
    id      integer primary key check (id = 1),
    width   integer not null,
    height  integer not null,
    content bytea   not null
);

-- How many failures a test's drift checks propose that nobody has answered, for the dashboard.
alter table demonstration add column open_proposals integer not null default 0;
update demonstration set open_proposals = waiting.count
from (select demonstration_id, count(*) from drift_check join drift_detection on check_id = id
      where state = 'proposed' group by demonstration_id) waiting
where id = waiting.demonstration_id;
