Feature: Mocks

  Background:
    * def server = callonce read('data/start.js')
    * url 'http://127.0.0.1:' + server.port

  Scenario: state lasts
    * path 'teas'
    * request { name: 'oolong' }
    * method post
    * status 201
    * path 'teas', response.id
    * method get
    * match response == { id: '#number', name: 'oolong' }

  Scenario: no scenario fits
    * path 'nothing'
    * method get
    * status 200

  Scenario: a failing scenario
    * path 'broken'
    * method get
    * status 500

  Scenario: a failing scenario is no success
    * path 'broken'
    * method get
    * status 200

  Scenario: what a mock sees
    * path 'echo', 'a b'
    * param q = ['é', '+']
    * header X-Shade = 'green'
    * method get
    * match response == { method: 'GET', path: '/echo/a b', uri: '/echo/a%20b?q=%C3%A9&q=%2B', word: 'a b', params: { q: ['é', '+'] }, shade: ['green'], body: null }

  Scenario: a form in a mock
    * path 'echo', 'form'
    * form field a = 'x y'
    * method post
    * match response.params == { a: ['x y'] }

  Scenario: a file in a mock
    * path 'upload'
    * multipart file f = { read: 'data/note.txt', filename: 'n.txt', contentType: 'text/plain' }
    * multipart field a = 'x'
    * method post
    * match response == { name: 'n.txt', type: 'text/plain', size: 3, a: 'x' }

  Scenario: routing by the body
    * path 'route'
    * request <a><b>1</b></a>
    * method post
    * match response == <routed/>
    * match header Content-Type contains 'application/xml'

  Scenario: routing by another body
    * path 'route'
    * request <a><b>2</b></a>
    * method post
    * status 200

  Scenario: configured response headers
    * path 'echo', 'x'
    * method get
    * match header X-Mock == 'yes'
    * match header Access-Control-Allow-Origin == '*'

  Scenario: a preflight
    * path 'nothing'
    * header Access-Control-Request-Headers = 'x-a'
    * method options
    * match header Access-Control-Allow-Headers == 'x-a'

  Scenario: a delay
    * path 'slow'
    * method get
    * assert responseTime >= 100

  Scenario: a delay beyond the timeout
    * configure readTimeout = 20
    * path 'slow'
    * param time = 3000
    * method get

  Scenario: a response does not linger
    * path 'echo', 'x'
    * method get
    * path 'empty'
    * method get
    * match response == '#object'

  Scenario: passing a request on
    * path 'passed-on', 'a'
    * param q = 1
    * header X-One = 1
    * request { a: 1 }
    * method post
    * match response contains { method: 'POST', passed: true }

  Scenario: expressions in a request stay text
    * path 'echo', 'x'
    * request ({ a: '#' + '(1 + 1)' })
    * method post
    * assert response.body.a == 2
