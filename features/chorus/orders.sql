create table orders (item text);
