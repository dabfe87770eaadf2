Uses: pandaria
Feature: HTTP and GraphQL, against httpbin

  Background:
    * dir: features/pandaria
    * base uri: ${httpbin}
    * var: item='tea'

  Scenario: A request and its response
    * uri: /anything?page=1
    * query parameter: 'item'="green ${item}"
    * header: 'X-Shop'='north'
    * cookie: 'basket'='7'
    * request body: data/order.json
    * send: put
    * status: 200
    * response header: 'content-type'='application/json'
    * verify: 'args' same json:
      """
      { item: "green tea", page: "1" }
      """
    * verify: '$.headers['X-Shop']'='north'
    * verify: '$.headers.Cookie'='basket=7'
    * verify: '$.json.price'=double: 7.0
    * verify: '$.json.serial'>long: 9007199254740992
    * verify: '$.json.length()'=4
    * var: sent<-'$.json'
    * uri: /anything
    * request body:
      """
      { "again": @{$.json}, "item": @{json.item} }
      """
    * send: POST
    * verify: '$.json.again'=${sent}
    * verify: '$.json.item'=${sent.item}
    * verify: '$.headers' contains json:
      """
      { Content-Type: "application/json" }
      """

  Scenario: A form
    * form: /post
    * field: name value:
      """
      ${item}
      """
    * field: receipt attachment: data/note.txt
    * attachment: classpath:features/pandaria/data/note.txt
    * send: POST
    * verify: '$.form.name'='tea'
    * verify: '$.files' same json:
      """
      { "receipt": "thank you", "note.txt": "thank you" }
      """

  Scenario: Cookies are read, and not carried on
    * uri: /response-headers?Set-Cookie=basket%3D7&X-Tag=a&X-Tag=b
    * send: GET
    * response header: 'X-Tag'='a,b'
    * var: basket<-cookie:'basket'
    * verify: ${basket}='7'
    * uri: /cookies
    * send: GET
    * verify: '$.cookies' has size: 0

  Scenario: A body that is plain text
    * uri: /base64/dGhhbmsgeW91
    * send: GET
    * response body: data/note.txt
    * var: note<-response body
    * verify: ${note}='thank you'

  Scenario: GraphQL
    * base uri: ${httpbin}/anything
    * graphql:
      """
      query stock($item: String) { stock(item: $item) { count } }
      """
    * variables:
      """
      {"item": "${item}"}
      """
    * operation: stock
    * wait: 10ms times: 1
    * send
    * verify: '$.json.operationName'='stock'
    * verify: '$.json.query' starts with: 'query stock($item'
    * verify: '$.json.variables'='{"item": "tea"}'
