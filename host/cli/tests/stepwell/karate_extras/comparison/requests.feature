Feature: What is sent

  Background:
    * def base = karate.properties['base'] + '/' + karate.scenario.name.replaceAll(' ', '-')
    * url base

  Scenario: segments
    * path 'a b', 'c/d', 7, 'é?#%+'
    * method get
    * status 200

  Scenario: a final slash
    * path '/a/', '/'
    * method get
    * status 200

  Scenario: parameters
    * param q = 'a b&é'
    * param n = ['1', '2']
    * params { gone: null, flag: true }
    * method get
    * status 200

  @differs
  Scenario: numbers in a list of parameters
    * param n = [1, 2]
    * method get

  Scenario: a parameter is replaced
    * param n = 1
    * param n = 2
    * method get
    * match response.target contains 'n=1'

  Scenario: headers
    * header X-One = 1
    * headers { X-Many: ['a', 'b'], X-None: null }
    * method get
    * status 200

  Scenario: configured headers win
    * configure headers = { X-One: 'all' }
    * header X-One = 'own'
    * method get
    * match response.headers['x-one'] == 'own'

  Scenario: only the URL lasts
    * path 'a'
    * header X-One = 1
    * request 'x'
    * method post
    * method get
    * match response.target contains '/a'

  Scenario: JSON
    * request { a: 'é/"', b: [1, null], c: 2.5 }
    * method post
    * status 200

  @differs
  Scenario: a trailing zero
    * request { fee: 7.50 }
    * method post
    * status 200

  Scenario: XML
    * request <a z="1" b="2"> <c>é</c><d></d></a>
    * method put
    * status 200

  Scenario: text
    * request 'tea'
    * method patch
    * status 200

  Scenario: a binary body
    * bytes v = 'tea'
    * request v
    * method post
    * status 200

  Scenario: a type of its own
    * header Content-Type = 'application/vnd.shop+json'
    * request { a: 1 }
    * method post
    * status 200

  Scenario: no charset
    * configure charset = null
    * request { a: 1 }
    * method post
    * status 200

  Scenario: a body with DELETE
    * request { a: 1 }
    * method delete
    * status 204

  Scenario: an empty POST
    * method post
    * status 201

  Scenario: a form
    * form field a = 'x y&é'
    * form fields { b: ['1', '2'] }
    * method post
    * status 200

  Scenario: a form with GET
    * form field a = 'x y'
    * method get
    * match response.body contains 'a='

  Scenario: multipart
    * multipart field a = 'x'
    * multipart field b = { c: 1 }
    * multipart file f = { read: 'data/note.txt', filename: 'n.txt', contentType: 'text/plain' }
    * method post
    * status 200

  Scenario: SOAP
    * request <a/>
    * soap action 'Order'
    * status 200

  Scenario: a cookie
    * cookie a = '1'
    * cookies { b: '2' }
    * method get
    * status 200

  Scenario: cookies come back
    * param header = 'Set-Cookie: a=1; Path=/elsewhere'
    * method get
    * method get
    * match response.headers.cookie == 'a=1'

  Scenario: cleared cookies
    * param header = 'Set-Cookie: a=1'
    * method get
    * configure cookies = null
    * method get
    * match response.headers.cookie == 'a=1'

  @differs
  Scenario: a redirect
    * params { status: 302, header: 'Location: ?moved' }
    * request 'x'
    * method post
    * match response.method == 'GET'

  Scenario: a redirect keeps the method
    * params { status: 307, header: 'Location: ?moved' }
    * request 'x'
    * method post
    * match response.method == 'GET'

  Scenario: a redirect not followed
    * configure followRedirects = false
    * params { status: 302, header: 'Location: ?moved' }
    * method get
    * status 200

  Scenario: an error is a response
    * param status = 500
    * method get
    * match responseStatus == 500

  Scenario: a wrong status
    * param status = 404
    * method get
    * status 200

  Scenario: a status before any request
    * status 200

  Scenario: a header in any case
    * param header = 'X-Shade: green'
    * method get
    * match header x-shade == 'green'

  Scenario: a wrong header
    * param header = 'X-Shade: green'
    * method get
    * match header X-Shade == 'Green'

  Scenario: JSON under another type
    * params { type: 'text/plain', body: '[1]' }
    * method get
    * match response == [1]

  Scenario: broken JSON stays text
    * param body = '{"a": '
    * method get
    * match response == '#object'

  Scenario: XML comes parsed
    * params { type: 'text/xml', body: '<a><b>1</b></a>' }
    * method get
    * match /a/b == '1'

  Scenario: HTML stays text
    * params { type: 'text/html', body: '<a><b>1</b></a>' }
    * method get
    * match response == <a><b>1</b></a>

  Scenario: an empty body
    * param body = ''
    * method get
    * match response == null

  Scenario: retrying in vain
    * configure retry = { count: 2, interval: 1 }
    * retry until responseStatus == 201
    * method get

  Scenario: retrying once
    * configure retry = { count: 2, interval: 1 }
    * retry until response.method == 'GET'
    * method get

  Scenario: an unknown method name
    * method 'no such'

  Scenario: a URL without a scheme
    * url 'nowhere'
    * method get
