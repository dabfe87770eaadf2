Uses: gstack

# Every step of gstack, but the browser's

## Variables

* SET:SUITE "level" "suite"
* SET:SPEC "level" "spec"
* SET:SCENARIO
|name|value|
|----|-----|
|n   |2    |
|tea2|green|
* SET:SPEC
|price|item#|
|-----|-----|
|@{n} |tea  |
* WAIT "0"
* PRINT "@{tea@{n}} at @{timestamp}"
* ASSERT "@{level} @{tea@{n}} @{item.tea.price} [@{restassured_baseUri}]" "=" "spec green 2 []"
* ASSERT
|actual      |match   |expected|
|------------|--------|--------|
|@{n}        |<>      |2.0     |
|@{timestamp}|contains|1       |

## A request carries on until it is renewed

* HTTP:LOG
* PATH "/anything"
* ACCEPT "application/json"
* HEADER "X-Item" "tea"
* HEADER
|name |value|
|X-Cup|large|
* QUERY "a" "1"
* QUERY
|name|value|
|a   |2    |
* PARAM "p" "3"
* COOKIE
|name |value|
|theme|light|
|theme|dark |
* GET "/one"
* STATUS "200"
* CHECK:CONTENTTYPE "application/json"
* CHECK:JSONPATH
|path           |value                |
|args.a         |[1, 2]               |
|args.p         |3                    |
|args.shop      |corner               |
|headers.X-Cup  |large                |
|headers.Accept |application/json     |
|headers.Cookie |theme=dark           |
* BODY:FORM "f" "4"
* POST
* CHECK:JSONPATH "form" "{f=4, p=3}"
* CHECK:JSONPATH "headers.'X-Item'" "tea"
* REQUEST:NEW
* CONTENTTYPE "text/csv" "us-ascii"
* BODY:CONTENT "a,b"
* POST "/anything"
* CHECK:JSONPATH "data" "a,b"
* CHECK:JSONPATH "headers.Content-Type" "text/csv; charset=us-ascii"
* CHECK:JSONPATH "headers.X-Item" "null"

## A setup, and paths

* HTTP:SETUP
"""
{"basePath": "/anything", "baseUri": "unused", "queryString": {"a": ["1", 2]}, "postData": {
  "mimeType": "application/json",
  "object": {"items": [{"id": 8, "name": "tea", "fee": 2.50}, {"id": 9, "name": "jam", "fee": 4}]}}}
"""
* POST
* CHECK:JSONPATH
|path                                                      |value     |
|args.a[-1]                                                |2         |
|json.items.id                                             |[8, 9]    |
|json.items[0].fee                                         |2.5       |
|json.items.size()                                         |2         |
|json.items.find { it.name == 'jam' }.id                   |9         |
|json.items.findAll { i -> i.fee < 4 && i.id in [8, 1] }.name|[tea]   |
|json.items.max { it.fee }.name                            |jam       |
|json.items.fee.sum()                                      |6.5       |
|json.items.name*.toUpperCase().sort().join('+')           |JAM+TEA   |
|json.items[0..1].every { it.name =~ /a/ }                 |true      |
|json.missing.deeper                                       |null      |
* FAIL:JSONPATH "json.items[0].id" "9"
* CHECK:JSONSCHEMA "{\"$schema\": \"http://json-schema.org/draft-04/schema#\", \"required\": [\"json\"]}"
* EXTRACT:JSONPATH "json.items[1].name" "last"
* EXTRACT:JSONPATH "json.items.id" JOIN "id" TO
|item# |
|first |
|second|

## Bodies, headers and cookies

* GET "/base64/dGVhIHBvdA=="
* CHECK:BODY "tea pot"
* CHECK:CONTENT "a p"
* FAIL:BODY "tea"
* FAIL:CONTENT "jam"
* EXTRACT:CONTENT "body"
* GET "/response-headers?X-Tag=green&Set-Cookie=theme%3Ddark"
* CHECK:HEADER "x-tag" "green"
* CHECK:COOKIE "theme" "dark"
* CHECK:HEADER "X-Other" null
* CHECK:COOKIE "other" null
* EXTRACT:HEADER "X-Tag" "tag"
* EXTRACT:COOKIE "theme" "theme"
* EXTRACT:HEADER "theme" "again"
* GET "/cookies"
* CHECK:JSONPATH "cookies" "{}"
* POST "/redirect-to?url=/get&status_code=302"
* STATUS "302"
* POST "/redirect-to?url=/get&status_code=303"
* STATUS "200"

## What was extracted lasts for the spec

* ASSERT "@{last} @{item.second.id} @{body} @{tag} @{theme} @{again}" "=" "jam 9 tea pot green dark dark"

## SQL

* SQL:SCRIPT "shop" "create table orders (id int auto_increment primary key, item text); insert into orders values (6, 'a;b')"
* SQL:INSERT "shop" "orders"
|order#|item   |
|first |@{last}|
* SQL:INSERT "shop"
|orders#|item|
|second |it's|
* SQL:STATEMENT "shop" "delete from orders where id = 6"
* SQL:ASSERT "shop" "select item = '@{order.first.item}' from orders where id = @{order.first.id}"
* ASSERT "@{order.first.id} @{orders.second.id}" "=" "7 8"
