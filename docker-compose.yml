# Naksa on PostgreSQL and Redis. Put POSTGRES_PASSWORD (letters and digits) in .env first,
# with any of the settings in docs/operating.md.
x-naksa: &naksa
  build: .
  restart: unless-stopped
  env_file: .env
  environment:
    NAKSA_DATA_DIR: /data
    DATABASE_URL: postgres://naksa:${POSTGRES_PASSWORD:?set it in .env}@db/naksa
    CELERY_BROKER_URL: redis://broker/0
  volumes:
    - data:/data
  depends_on:
    db:
      condition: service_healthy
    broker:
      condition: service_started

services:
  db:
    image: postgres:16
    restart: unless-stopped
    environment:
      POSTGRES_USER: naksa
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - db:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, localhost, --username, naksa]
      interval: 3s
      retries: 20

  broker:
    image: redis:7
    restart: unless-stopped

  web:
    <<: *naksa
    command: naksa serve --only web --host 0.0.0.0
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, naksa, health]
      interval: 60s

  worker:
    <<: *naksa
    command: naksa serve --only worker

volumes:
  data:
  db:
