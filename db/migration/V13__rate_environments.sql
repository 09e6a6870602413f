-- The environment and the quality levels that a prediction is made for, as JSON. Null until some are chosen.
alter table prediction add conditions text;

-- A prediction finds its tests by the estimates in their logs.
create index log_line_estimates on log_line (demonstration_id) where kind = 'estimate';
