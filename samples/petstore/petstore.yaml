petstore:
  database: memory://
  currency: USD
  web:
    host: 127.0.0.1
    port: 8080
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
