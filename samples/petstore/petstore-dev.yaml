petstore:
  log:
    level: debug
  delivery:
    cents: 0
