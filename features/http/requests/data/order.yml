item: tea
count: 2
