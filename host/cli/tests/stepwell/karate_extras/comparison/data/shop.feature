@ignore
Feature: A mock of a shop

  Background:
    * configure cors = true
    * configure responseHeaders = { X-Mock: 'yes' }
    * def teas = []

  Scenario: pathMatches('/teas') && methodIs('post') && typeContains('json')
    * def response = karate.merge(request, { id: teas.length })
    * karate.appendTo('teas', response)
    * def responseStatus = 201

  Scenario: pathMatches('/teas/{id}')
    * def response = teas[pathParams.id]

  Scenario: pathMatches('/echo/{word}')
    * def response = ({ method: requestMethod, path: requestPath, uri: requestUri, word: pathParams.word })
    * response.params = requestParams
    * response.shade = requestHeaders['x-shade']
    * response.body = request

  Scenario: pathMatches('/upload') && paramExists('a')
    * def file = requestParts.f[0]
    * def response = ({ name: file.filename, type: file.contentType, size: file.value.length, a: paramValue('a') })

  Scenario: pathMatches('/route') && bodyPath('/a/b') == '1'
    * def response = <routed/>

  Scenario: pathMatches('/slow')
    * def responseDelay = parseInt(paramValue('time') || '100')

  Scenario: pathMatches('/empty')
    * def responseStatus = 200

  Scenario: pathMatches('/broken')
    * match 1 == 2

  Scenario: requestPath.startsWith('/passed-on')
    * karate.proceed(upstream)
    * set response.passed = true
