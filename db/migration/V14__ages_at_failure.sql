-- A failure's age is its own unit's exposure up to it. With that, the trend by age needs no run.
alter table failure add age bigint;

-- The runs begun since a unit's last failure are summed once, less what the latest of them had still to run.
update failure f
set age = aged.age
from (select demonstration_id, id, sum(begun) over (partition by demonstration_id, unit_id order by at) - to_come as age
      from (select demonstration_id, id, unit_id, at,
                   (select coalesce(sum(coalesce(exposure, operating_millis)), 0) from run r
                    where r.demonstration_id = g.demonstration_id and r.unit_id = g.unit_id
                      and start_at >= g.previous_at and start_at < g.at) as begun,
                   coalesce((select coalesce(exposure, operating_millis) - div(
                                 coalesce(exposure, operating_millis)::numeric * (least(g.at, end_at) - start_at), end_at - start_at)
                             from run r
                             where r.demonstration_id = g.demonstration_id and r.unit_id = g.unit_id and start_at < g.at
                             order by start_at desc limit 1), 0) as to_come
            from (select demonstration_id, id, unit_id, at,
                         lag(at, 1, -9223372036854775807) over (partition by demonstration_id, unit_id order by at) as previous_at
                  from failure) g) gaps) aged
where f.demonstration_id = aged.demonstration_id and f.id = aged.id;

alter table failure alter age set not null;
