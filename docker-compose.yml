# Put POSTGRES_PASSWORD and REDIS_PASSWORD in .env (`openssl rand -hex 24` makes one), then:
#   docker compose up --detach --build && docker compose logs server
# Tripline's own settings go in the same file.
name: tripline

x-tripline: &tripline
  build: .
  restart: unless-stopped
  init: true
  stop_grace_period: 40s
  env_file: .env
  environment:
    HOST: 0.0.0.0
    PORT: "4680"
    TRIPLINE_URL: ${TRIPLINE_URL:-http://localhost:4680}
    DATABASE_URL: postgres://tripline:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/tripline
    REDIS_URL: redis://:${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env}@redis:6379
    SMTP_URL: ${SMTP_URL:-smtp://mail:1025}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    mail: { condition: service_healthy }

x-checks: &checks
  interval: 5s
  timeout: 5s
  retries: 12

services:
  server:
    <<: *tripline
    command: server
    ports: ["127.0.0.1:4680:4680"]

  worker:
    <<: *tripline
    command: worker --probe-port 4681
    healthcheck:
      <<: *checks
      test: [CMD, node, -e, "fetch('http://127.0.0.1:4681/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: tripline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      <<: *checks
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, tripline]

  redis:
    image: redis:8
    restart: unless-stopped
    # The queue holds acknowledged records: each write reaches the disk, and none is evicted.
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env}
    volumes: ["redis:/data"]
    healthcheck:
      <<: *checks
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]

  # Catches mail until SMTP_URL names a real server. Read it at http://localhost:8025.
  mail:
    image: axllent/mailpit:v1.27
    restart: unless-stopped
    ports: ["127.0.0.1:8025:8025"]
    healthcheck:
      <<: *checks
      test: [CMD, /mailpit, readyz]

volumes:
  postgres:
  redis:
