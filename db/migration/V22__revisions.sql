-- A prediction's lines keep their ids when others come and go. While these are null, a line's id is its number.
alter table prediction
    add line_ids     integer[],
    add last_line_id integer;

-- The file of a refused form waits for its user's next try.
alter table upload add account_id bigint references account;
