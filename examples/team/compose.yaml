# Two instances on one PostgreSQL, behind a proxy. See docs/team.md.
# Usage: LOCAL_AWS_TOKEN=… LOCAL_AWS_ROOT_SECRET=… POSTGRES_PASSWORD=… docker compose up
x-instance: &instance
  build: ../..
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://postgres:${POSTGRES_PASSWORD:?}@postgres/postgres
    LOCAL_AWS_TOKEN: ${LOCAL_AWS_TOKEN:?}
    LOCAL_AWS_ROOT_SECRET: ${LOCAL_AWS_ROOT_SECRET:?}
    LOCAL_AWS_IAM: enforce
    HOST: ${PUBLIC_HOST:-localhost}:8081
  depends_on:
    postgres: { condition: service_healthy }

services:
  first: *instance
  second: *instance

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [state:/var/lib/postgresql/data]
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username postgres
      interval: 2s

  proxy:
    image: haproxy:3.0
    restart: unless-stopped
    ports: ['8081:8081', '8500:8500']
    volumes: [./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro]
    depends_on: [first, second]

volumes:
  state:
