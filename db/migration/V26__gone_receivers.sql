-- A webhook that has answered 410 Gone is sent nothing more, until an admin sends it a trial.
alter table receiver add gone boolean not null default false;
