# Copy .env.example to .env, fill it in, then: docker compose up --build --detach
name: fairflat

x-fairflat: &fairflat
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["data:/data"]
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }
  environment:
    SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY in .env}
    FAIRFLAT_SITE_URL: ${FAIRFLAT_SITE_URL:?Set FAIRFLAT_SITE_URL in .env}
    DATABASE_URL: postgres://fairflat@postgres:5432/fairflat
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    FAIRFLAT_ALLOW_SELF_REVIEW: ${FAIRFLAT_ALLOW_SELF_REVIEW:-}
    FAIRFLAT_MAIL_FROM: ${FAIRFLAT_MAIL_FROM:-}
    FAIRFLAT_RUN_LEASE_SECONDS: ${FAIRFLAT_RUN_LEASE_SECONDS:-}
    FAIRFLAT_RUN_TIME_LIMIT_SECONDS: ${FAIRFLAT_RUN_TIME_LIMIT_SECONDS:-}
    FAIRFLAT_SOLVE_PROCESSES: ${FAIRFLAT_SOLVE_PROCESSES:-}
    FAIRFLAT_SWEEP_SECONDS: ${FAIRFLAT_SWEEP_SECONDS:-}
    FAIRFLAT_TIME_ZONE: ${FAIRFLAT_TIME_ZONE:-}
    FAIRFLAT_TRUSTED_PROXIES: ${FAIRFLAT_TRUSTED_PROXIES:-}
    FAIRFLAT_WEB_PROCESSES: ${FAIRFLAT_WEB_PROCESSES:-}

x-check-timing: &check-timing
  interval: 30s
  timeout: 20s
  start_period: 60s

services:
  migrate:
    <<: *fairflat
    command: [fairflat, migrate, --no-input]
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *fairflat
    command: [fairflat, web, --host, 0.0.0.0, --port, "8000"]
    # For this machine only: the HTTPS proxy in front is what the world reaches.
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      <<: *check-timing
      test: [CMD, fairflat, healthcheck, web, --port, "8000"]

  # For more runs at once: docker compose up --detach --scale solver=3
  solver:
    <<: *fairflat
    command: [fairflat, worker, --queue, solve]
    # Between containers, this is what makes a solve give way to the web server.
    cpu_shares: 128
    healthcheck: &worker-check
      <<: *check-timing
      test: [CMD, fairflat, healthcheck, worker]

  # A worker of its own, so that mail never waits behind a solve.
  mailer:
    <<: *fairflat
    command: [fairflat, worker, --queue, mail]
    healthcheck: *worker-check

  scheduler:
    <<: *fairflat
    command: [fairflat, scheduler]
    healthcheck:
      <<: *check-timing
      test: [CMD, fairflat, healthcheck, scheduler]

  postgres:
    image: postgres:15-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: fairflat
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    # A failed statement would be logged with its values, which may be an owner's answers.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, fairflat]
      interval: 5s
      start_period: 60s

  # Keeps nothing: queued work is recorded in the database, and the sweeps queue it again.
  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  postgres:
