# Needs GRADESITE_URL, GRADESITE_SECRET_KEY and POSTGRES_PASSWORD: see docs/deployment.md.

x-environment: &environment
  GRADESITE_URL: ${GRADESITE_URL:?Give the site's https address}
  GRADESITE_SECRET_KEY: ${GRADESITE_SECRET_KEY:?Give 50 or more random characters}
  DATABASE_URL: postgresql://gradesite:${POSTGRES_PASSWORD:?Give random letters and digits}@postgres/gradesite
  REDIS_URL: redis://redis/0
  # These are passed on if .env has them.
  EMAIL_URL:
  GRADESITE_HOSTS:
  GRADESITE_FALLBACK_FONT:
  GRADESITE_API_CALLS_A_MINUTE:
  GRADESITE_LTI_CA_FILE:
  GRADESITE_LTI_ALLOW_LOCAL_HTTP:
  GRADESITE_PREPARED_STATEMENTS:
  GRADESITE_WORKER_PROCESSES:
  WEB_CONCURRENCY:

x-process: &process
  build: .
  environment: *environment
  volumes: ["./site-files:/site-files:ro"]
  init: true
  restart: unless-stopped
  depends_on:
    setup: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-heartbeat: &heartbeat
  test: [CMD-SHELL, 'test -n "$$(find /tmp/gradesite-alive -mmin -1)"']
  interval: 30s
  start_period: 30s

x-background: &background
  <<: *process
  environment:
    <<: *environment
    GRADESITE_ALIVE_FILE: /tmp/gradesite-alive
  healthcheck: *heartbeat

services:
  setup:
    <<: *process
    command: [gradesite, setup]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *process
    command: [gunicorn, --config, "python:gradesite.web_server"]
    environment:
      <<: *environment
      GUNICORN_CMD_ARGS: --bind 0.0.0.0:8000
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz?part=database', timeout=8)"]
      interval: 15s
      timeout: 10s

  marking:
    <<: *background
    command: [celery, --app, gradesite.celery, worker, --queues, marking, --hostname, marking@%h, --without-gossip, --without-mingle]

  # At low priority, so that a big batch takes only the time that marking leaves.
  documents:
    <<: *background
    cpu_shares: 128
    command: [nice, -n, "15", celery, --app, gradesite.celery, worker, --queues, documents, --hostname, documents@%h, --without-gossip, --without-mingle]

  lms:
    <<: *background
    command: [celery, --app, gradesite.celery, worker, --queues, lms, --hostname, lms@%h, --concurrency, "2", --without-gossip, --without-mingle]

  beat:
    <<: *background
    command: [celery, --app, gradesite.celery, beat, --scheduler, "celery.beat:Scheduler"]

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: gradesite
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Give random letters and digits}
    volumes: [database:/var/lib/postgresql/data]
    restart: unless-stopped
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, gradesite]
      interval: 5s

  # It holds only messages, which the sweep sends again, so it keeps nothing on disk.
  redis:
    image: redis:7
    command: [redis-server, --save, ""]
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  database:
