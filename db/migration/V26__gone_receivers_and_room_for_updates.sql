-- A webhook that has answered 410 Gone is sent nothing more, until an admin sends it a trial.
alter table receiver add gone boolean not null default false;

-- A request of beats changes every unit on a page, and a corrected run every later failure. With room for their next
-- versions beside them, no index is touched. Pages that are already full stay so until their rows move.
alter table unit set (fillfactor = 45);
alter table failure set (fillfactor = 45);
