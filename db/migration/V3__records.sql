-- One row: who issues the records, the Ed25519 key that signs them, and how many there are.
create table installation (
    id           integer primary key check (id = 1),
    organisation text,
    private_key  bytea  not null,
    public_key   bytea  not null,
    records      bigint not null
);

-- The document is the gzipped JSON record. Every export is made from it, so it stands without the log.
create table signed_record (
    id               bigint primary key,
    demonstration_id bigint not null references demonstration,
    log_length       bigint not null,
    log_head         text   not null,
    document         bytea  not null
);
create index signed_record_test on signed_record (demonstration_id);

create trigger signed_record_only_grows before update or delete or truncate on signed_record
    for each statement execute function refuse_change();
