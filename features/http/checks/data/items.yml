- item: milk
  count: 1
- item: tea
  count: 2
