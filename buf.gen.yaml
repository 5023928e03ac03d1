version: v2
clean: true
plugins:
  - local: protoc-gen-es
    out: packages/client/src/gen
    opt:
      - target=ts
      - import_extension=js
