-- Runs on SQLite, PostgreSQL and MariaDB alike; this semicolon ends nothing.
drop table if exists orders;

create table orders (
    id      integer primary key,
    item    varchar(80) not null,
    fee     decimal(12, 2),
    paid    boolean,
    due     date,
    note    varchar(80) /* free text; may be missing */
);

insert into orders values (1, 'tea', 7.50, true, '2024-02-29', 'green; loose');
insert into orders values (2, 'jam', 2.05, false, '2024-03-01', null);
