version: v2
clean: true
inputs:
  - directory: packages/server/proto
plugins:
  - local: protoc-gen-es
    out: packages/server/src/gen
    opt:
      - target=ts
      - import_extension=js
