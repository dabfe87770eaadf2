create table orders (item text, count integer)
