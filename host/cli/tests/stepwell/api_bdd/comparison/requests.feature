Feature: Requests

  Scenario: each method
    Given POST "teas": data: name: 'sencha', price: 3
    Then the last status code should be: 201
    When I PUT 'teas/1':
      ---
      data:
        price: 4
      ---
    And PATCH “teas/1”: data: origin: 'Uji'
    And I GET ‘teas/1’ once more
    Then the last result should be:
      ---
      id: 1, name: 'sencha'
      price: 4
      origin: 'Uji'
      ---
    HEAD "teas/1"
    prev status is 200
    DEL "teas/1"
    previous status code be 204
    DELETE "teas/1"
    last status is 404

  Scenario: headers, types and queries
    When GET "echo":
      ---
      heads: 'X-Shelf': 'top', 'X-Count': 2
      accepts: 'xml'
      queries:
        name: 'green tea'
        limit: 2
        filter: {where: {price: {gt: 3}}}
      ---
    Then expect the stored `result.body.query.name` equal '"green tea"'
    When POST "echo?a=1": head: {'X-Shelf': 'low'}, accept: 'text/csv', query: {b: 2}, data: [1, 2]
    And POST "echo": type: 'form', data: name: 'green & black', price: 3
    And POST "echo": data: 'name=plain'
    And POST "echo": type: 'xml', data: '<tea/>'
    And POST "echo": type: 'text', data: 'plain'
    And POST “echo”: type: 'json', data: '{"written": true}'
    And PUT “echo”: type: 'application/merge-patch+json', data: '{"a": 1}'
    And DELETE "echo": data: why: 'stale'
    And POST "echo":
    And GET "echo": query: 'raw=1&b=two'
    And GET 'echo?filter={"where":{"a":1}}'
    And GET "/echo/two words/"

  Scenario: fields and attachments
    When POST "echo":
      ---
      fields: shelf: 'top', count: 2
      attachments: [
        ['note', 'note.txt']
        ['copy', './note.txt', 'copy.txt']
      ]
      ---
    Then expect the stored `result.body.body.length` equal 4

  Scenario: a redirect is not followed, and no cookie is kept
    When GET "status/302"
    Then the last status should be 302
    And the last result should be: {}
    When GET "echo"
    And GET "echo"
    Then expect the stored `result.body` not include key 'headers'

  Scenario: the members of a result
    When GET "page"
    Then expect the stored `result` include status: 200, statusCode: 200, ok: true, type: 'text/html', charset: 'utf-8'
    And expect the stored `result.text` equal '<p>tea</p>'
    And the last result is: {}
    When GET "echo"
    Then expect the stored `result.headers['x-served-by']` equal 'the shop'
    And expect the stored `result.header['set-cookie'][0]` equal 'visit=1'
    When GET "teas/99"
    Then expect the stored `result` include notFound: true, clientError: true, ok: false, error: status: 404
    When HEAD "echo"
    Then the last result is: {}

  Scenario: a wrong password
    When login user: "clerk", password: "coffee"
    Then the last status should be 401
    When GET "till"
    Then the last status should be 401

  Scenario: logging in
    When login user: "clerk", passwd: 'tea-for-two'
    Then expect the stored `result.body.userId` equal 7

  Scenario: the token lasts for the feature
    When GET "till"
    Then the last status should be 200
    When GET "till": heads: Authorization: 'forged-token'
    Then the last status should be 401
    When logout user
    Then the last status should be 204
    When GET "till"
    Then the last status should be 401
    And exit system
    And quit system

  Scenario: fails: POST needs its colon
    When POST "teas"

  Scenario: fails: methods are in capitals
    When get "teas"

  Scenario: fails: an unknown step, and the rest is skipped
    When I brew some tea
    And GET "echo/never"
