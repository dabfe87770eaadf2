Uses: karate

@ignore
Feature: Tools

  Background:
    * def double = read('this:double.js')
    * def file = karate.feature.fileName

  Scenario: Nothing more
