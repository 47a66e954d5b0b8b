petstore:
  # Orders must outlive the process, so start-up fails until DATA_DIR is set.
  database: ${data.dir}/orders
  log:
    level: warn
