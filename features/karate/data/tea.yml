size: '#(size)'
