# Needs POSTGRES_PASSWORD and IDEM_TOKENS; see docs/operations.md.
x-password: &password ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}

x-database: &database
  restart: unless-stopped
  environment:
    POSTGRES_PASSWORD: *password
    # The nodes of Citus reach each other with it.
    PGPASSWORD: *password
  healthcheck:
    # Over TCP, which opens only once the database has been set up.
    test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
    interval: 5s
    retries: 20

x-citus: &citus
  <<: *database
  image: citusdata/citus:13
  profiles: [citus]

x-idem: &idem
  build: .
  restart: unless-stopped
  stop_grace_period: 30s

x-secrets: &secrets
  PGPASSWORD: *password
  IDEM_TOKENS: ${IDEM_TOKENS:?set IDEM_TOKENS, such as admin:TOKEN}

services:
  postgres:
    <<: *database
    image: postgres:17
    volumes: ["postgres:/var/lib/postgresql/data"]
  idem:
    <<: *idem
    environment:
      <<: *secrets
      DATABASE_URL: postgres://postgres@postgres/postgres
    ports: ["127.0.0.1:4336:4336"]
    depends_on:
      postgres: { condition: service_healthy }

  coordinator:
    <<: *citus
    volumes: ["coordinator:/var/lib/postgresql/data"]
  worker-1:
    <<: *citus
    volumes: ["worker-1:/var/lib/postgresql/data"]
  worker-2:
    <<: *citus
    volumes: ["worker-2:/var/lib/postgresql/data"]
  add-workers:
    image: citusdata/citus:13
    profiles: [citus]
    environment:
      PGPASSWORD: *password
    entrypoint: [psql, --host=coordinator, --username=postgres, --set=ON_ERROR_STOP=1]
    command:
      - --command=select citus_set_coordinator_host('coordinator', 5432)
      - --command=select citus_add_node('worker-1', 5432)
      - --command=select citus_add_node('worker-2', 5432)
    depends_on:
      coordinator: { condition: service_healthy }
      worker-1: { condition: service_healthy }
      worker-2: { condition: service_healthy }
  idem-citus:
    <<: *idem
    profiles: [citus]
    environment:
      <<: *secrets
      DATABASE_URL: postgres://postgres@coordinator/postgres
    ports: ["127.0.0.1:4337:4336"]
    depends_on:
      add-workers: { condition: service_completed_successfully }

volumes:
  postgres:
  coordinator:
  worker-1:
  worker-2:
