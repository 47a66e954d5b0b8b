petstore:
  database: memory://
  currency: USD
  log:
    level: info
  orders:
    limit: 50
  invoice:
    days: 30
  delivery:
    cents: 500
  discount:
    from: 10000
    percent: 10
