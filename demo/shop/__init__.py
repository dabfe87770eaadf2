"""A small shop for Stepwell to test: a JSON API, one page and a SQLite file."""
