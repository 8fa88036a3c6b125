# DataRefs behind TLS, on PostgreSQL, with workers of their own. docs/deployment.md says how to start it.
name: datarefs

x-datarefs: &datarefs
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file:  # every setting in it, except for those that are fixed below
    - {path: .env, required: false}
  environment:
    DATABASE_URL: postgresql://datarefs:${POSTGRES_PASSWORD:?set it in .env}@database/datarefs
    DATAREFS_SECRET_KEY: ${DATAREFS_SECRET_KEY:?set it in .env}
    DATAREFS_URL: https://${DATAREFS_DOMAIN:?set it in .env}
    DATAREFS_TRUSTED_PROXY: "*"  # only the proxy can reach the app, whose port is not published
    DATAREFS_HOME: /data
    DATAREFS_UPLOADS: /uploads
  volumes:
    - uploads:/uploads
  depends_on:
    database:
      condition: service_healthy

services:
  app:
    <<: *datarefs
    command: [serve, --host, 0.0.0.0, --no-worker]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://localhost:8000/health')"]
      start_period: 60s

  worker:
    <<: *datarefs
    command: [worker]

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: datarefs
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, localhost, --username, datarefs]
      interval: 5s

  proxy:
    image: caddy:2
    restart: unless-stopped
    command: [caddy, reverse-proxy, --from, "${DATAREFS_DOMAIN}", --to, "app:8000"]
    ports: ["80:80", "443:443"]
    volumes:
      - certificates:/data

volumes:
  uploads:
  database:
  certificates:
