# A spec of this release

## A spec's step takes a table

* the till stocks:

   |item|count|
   |----|-----|
   |tea |4    |

* the till should hold 4 items
