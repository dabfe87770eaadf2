Feature: Checks, of which about half fail

  @before
  Scenario: a tea and its variables
    Given POST "teas": data: name: 'oolong', price: 4.5, tags: ['dark', 'rolled'], farm: {hill: 2, owner: null}
    And keep the result of "body.id" to "id"
    And store result of "body.tags.length" into "count"
    And save the result of "body.tags.0" to 'first'
    And keep the result of "body.no.such" to "lost"
    And keep the `result.body` to "tea"
    And keep "best" to "label"
    And keep the result to "whole"

  Scenario: [check]
    Then [check]

    Where:
      check
      last status should be 201
      last status should be 200
      last status should be not 500
      last status should be not: 201
      last status isn't 201
      last status is not 404
      last result should be: id: 1, name: 'oolong', price: 4.5, tags: ['dark', 'rolled'], farm: {hill: 2, owner: null}
      last result should be: id: 1, name: 'oolong'
      last result should be: id: '1', name: 'oolong', price: 4.5, tags: ['dark', 'rolled'], farm: {hill: 2, owner: null}
      last results are: id: 1, name: 'oolong', price: 4.5, tags: ['rolled', 'dark'], farm: {hill: 2, owner: null}
      expect the stored `id` equal 1
      expect the kept `id` equ 2
      expect the saved `id` = '1'
      expect the stored `id` is not equal 2
      expect the stored `id` not equal 1
      expect the stored `id` != 2
      expect the stored `id` != 1
      expect the stored "id" equal 1
      expect the stored "id" equal 'id'
      expect the stored `label` equal "best"
      expect the stored `count` equal 2
      expect the stored `first` equal 'dark'
      expect the stored `lost` equal undefined
      expect the stored `lost` equal null
      expect the stored `tea.farm.owner` equal null
      expect the stored `never` not equal 1
      expect the stored `tea.no.such` not equal 1
      expect the stored `tea.price` above 4
      expect the stored `tea.price` above 4.5
      expect the stored `tea.price` > 5
      expect the stored `tea.price` not above 5
      expect the stored `tea.price` below 5
      expect the stored `tea.price` < 4.5
      expect the stored `tea.price` least 4.5
      expect the stored `tea.price` >= 4.6
      expect the stored `tea.price` most 4.5
      expect the stored `tea.price` <= 4.4
      expect the stored `tea.name` above 1
      expect the stored `tea.name` not above 1
      expect the stored `new Date(2000)` above new Date(1000)
      expect the stored `new Date(2000)` below new Date(1000)
      expect the stored `tea` include farm: hill: 2
      expect the stored `tea.tags` include ['rolled', 'dark']
      expect the stored `tea.tags` include 'dark'
      expect the stored `tea.name` include 'long'
      expect the stored `whole` include status: 201
      expect the stored `tea` include key 'name'
      expect the stored `tea` include key 'colour'
      expect the stored `tea` include key ['id', 'colour']
      expect the stored `tea` not include key 'colour'
      expect the stored `tea` not include key 'id'
      expect existthe stored "id"
      expect existstored "lost"
      expect not existkept "never"
      expect not existsaved "id"
      expect the stored `id` resembles 1

  Scenario: [check], in a block: [value]
    Then [check]:
      ---
      [value]
      ---

    Where:
      check                               | value
      expect the stored `tea.price` above | id + 3
      expect the stored `tea.price` below | id + 3
      expect the stored `tea` contain     | farm: hill: 3
      expect the stored `tea` include     | tags: ['rolled']
      expect the stored `tea` include     | tags: ['green']
      expect the stored `tea` not include | tags: ['green']
      expect the stored `tea` not include | id: id
      expect the stored `tea` include     | id: lost
      expect the stored `tea` contain key | ['id', 'farm']
