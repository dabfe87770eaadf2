required: [json]
properties:
  json:
    properties:
      items:
        items:
          $ref: item.schema.json
