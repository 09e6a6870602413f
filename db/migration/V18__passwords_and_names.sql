-- lower() follows the database's locale, so this index let two names stand in one database and not in another.
-- The server now compares names itself.
drop index if exists account_username;
create unique index account_name on account (username);

-- Set when an admin resets someone's password, until they choose their own.
alter table account add column password_is_reset boolean not null default false;

-- A bcrypt hash of the passwords in the request, which request_hash leaves out.
alter table idempotency_key add column password_hash text;
