Uses: gauge-api

# Every step of gauge-api

## A request with headers and a body

* With header "X-Item": "jam"
* With header "x-item": "tea"
* With header "Content-Type": "application/json"
* With body "{\"count\": 2, \"fee\": 7.50}"
* Print "${_headers} ${_body}"
* Request "POST" "${shop}/anything"
* Assert status "200"
* Assert header "content-type": "application/json"
* Assert jsonpath "$.headers.X-Item" = "\"tea\""
* Assert jsonpath "data" contains "7.50"
* Print headers
* Print status
* Print body
* Print placeholders
* Pretty print "[1, {\"a\": 2}]"

They served one request only.

* Request "PUT" "$shop/anything"
* Assert jsonpath "headers.X-Item" exists "==0"
* Assert jsonpath "data" = "\"\""

## A body without a type is a form

* With body
"""
item=tea
"""
* Request "POST" "${shop}/anything"
* Assert jsonpath "form.item" = "\"tea\""

## Redirects and cookies

* Request "GET" "${shop}/cookies/set?theme=dark"
* Assert status "302"
* Store "follow_redirects" = "True" in scenario
* Request "GET" "${shop}/redirect-to?url=/cookies"
* Assert jsonpath "cookies.theme" = "\"dark\""

## A CSRF token is taken from a response

* Response CSRF header "X-Token"
* Request "GET" "${shop}/response-headers?X-Token=t0k&Allow=GET,%20PUT"
* Assert header "Allow": "PUT"
* Assert header "Allow": "GET, PUT"

## A later scenario sends it

* Request CSRF header "X-Csrf"
* Request "GET" "${shop}/headers"
* Assert jsonpath "headers.X-Csrf" = "\"t0k\""

## JSON

* Simulate response body:
"""
{"a": [{"k": "x", "n": 1, "b": true}, {"k": "yz", "n": 4, "b": null}], "o": {"p": 1, "q": 2.50}, "a-b": "é"}
"""
* Assert jsonpath "a[?k=x].n" = "1.0"
* Assert jsonpath "$.a[?(@.k =~ 'z' & @.n > 1)].n" = "4"
* Assert jsonpath "a[?b=true]" exists
* Assert jsonpath "a[?(@.other != 1)]" exists "==0"
* Assert jsonpath "a.*" exists "==0"
* Assert jsonpath "o[*].p" = "1"
* Assert jsonpath "o.p,q" exists "==2"
* Assert jsonpath "$..n" exists "==2"
* Assert jsonpath "a[::-1].n" exists "==2"
* Assert jsonpath "a[\\n][0].k" = "\"yz\""
* Assert jsonpath "a[-1].`parent`.`len`" = "2"
* Assert jsonpath "$.o.p + $.o.q" = "3.5"
* Assert jsonpath "a" contains "{'k': 'x', 'n': 1, 'b': True}, {'k': 'yz', 'n': 4, 'b': None}"
* Assert jsonpath "a-b" does not contain "e"
* Assert jsonpath "o.q" type "Number"
* Save jsonpath "o" as "saved"
* Simulate response body: "<r>${saved}</r>"
* Assert xpath "text()" = "{\"p\": 1, \"q\": 2.5}"

## XML

* Simulate response body: "<s:o xmlns:s='urn:s' id='7'><s:i b='2' a='1'>tea <b>pot</b></s:i><n>2</n><!-- c --><e/></s:o>"
* Assert xpath "/o/i" exists
* Assert xpath "i" = "<i a='1' b='2'>tea <b>pot</b></i>"
* Assert xpath "count(i | n) * 2" = "4.0"
* Assert xpath "n > 1 and @id = 7" = "True"
* Assert xpath "*[b]" exists "==1"
* Assert xpath "//i" contains "tea pot"
* Assert xpath "//i" does not contain "<b>"
* Assert xpath "n/node()" type "integer"
* Assert xpath "e/node()" type "empty"
* Save xpath "n" as "saved"
* Simulate response body: "${saved}"
* Assert xpath "/n/text()" = "2"

## Arithmetic

|expression                       |result        |
|---------------------------------|--------------|
|6 / 3                            |2.            |
|1 / 3                            |0.33333333    |
|0.1 + 0.2                        |0.3           |
|-7 // 2 + -7 % 3                 |-2            |
|-2 ** 2 + 2 ** -1                |-3.5          |
|1e8                              |1.e+08        |
|1.0 / 30000                      |3.33333333e-05|
|9007199254740992 + 1             |9007199254740993|
|(1 < 2 < 3) & ~(2 == 3)          |True          |
|where(1 > 2, 0, sqrt(2) * abs(-1))|1.41421356   |

* Store "expression" = <expression> in scenario
* Simulate response body: "<r>#{$expression}</r>"
* Assert xpath "text()" = <result>

## Functions

* Store "text" "a b/ü?>"
* Store "coded" "!{base64urlsafe:$text}" in scenario
* Simulate response body: "<r>!{base64:$text} $coded !{BASE64DECODE:$coded} !{urlencode:$text} !{urldecode:a+%C3%BC%}</r>"
* Assert xpath "text()" = "YSBiL8O8Pz4= YSBiL8O8Pz4= a b/ü?> a+b%2F%C3%BC%3F%3E a ü%"
* Simulate response body: "[\"!{uuid}\", \"!{time}\", \"!{time:%d %b %Y, %j%%}\"]"
* Assert jsonpath "$[?(@ =~ '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$')]" exists
* Assert jsonpath "$[?(@ =~ '^20[0-9-]{8}T[0-9:]{8}[.][0-9]{6}$')]" exists
* Assert jsonpath "$[?(@ =~ '^[0-9]{2} [A-Z][a-z]{2} 20[0-9]{2}, [0-9]{3}%$')]" exists

## Stored values and files

* Base64-encode "tea" as "coded"
* Base64-decode "${coded}" as "plain"
* Store "first" = "$plain" in session
* Store "second" "jam" in session
* Append to "out/list.txt": "<r>${coded} ${first}"
* Append to "out/list.txt": "${second}</r>"
* Load from file "out/list.txt" as "list"
* Simulate response body: "${list}"
* Save file "out/copy.xml"
* Simulate response body: "!{file:out/copy.xml}"
* Assert xpath "text()" = "dGVh tea\njam"
