services:
  app:
    build: .
    restart: unless-stopped
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      ACCEPTLINE_DB_URL: jdbc:postgresql://database:5432/acceptline
      ACCEPTLINE_DB_USER: acceptline
      ACCEPTLINE_DB_PASSWORD: ${ACCEPTLINE_DB_PASSWORD:?Choose a password for the database}
      ACCEPTLINE_ADMIN_PASSWORD: ${ACCEPTLINE_ADMIN_PASSWORD:-}
      ACCEPTLINE_PUBLIC_URL: ${ACCEPTLINE_PUBLIC_URL:-}
      ACCEPTLINE_BACKUP_FOLDER: /backups
      # With no value, each is passed on only if it is set. The server would refuse some of them empty.
      QUARKUS_OIDC_AUTH_SERVER_URL:
      QUARKUS_OIDC_CLIENT_ID:
      QUARKUS_OIDC_CREDENTIALS_SECRET:
      QUARKUS_OIDC_AUTHENTICATION_STATE_SECRET:
      QUARKUS_OIDC_ROLES_ROLE_CLAIM_PATH:
      ACCEPTLINE_SSO_VIEWER:
      ACCEPTLINE_SSO_TESTER:
      ACCEPTLINE_SSO_MANAGER:
      ACCEPTLINE_SSO_ADMIN:
      QUARKUS_MAILER_HOST:
      QUARKUS_MAILER_FROM:
      QUARKUS_MAILER_PORT:
      QUARKUS_MAILER_USERNAME:
      QUARKUS_MAILER_PASSWORD:
      QUARKUS_MAILER_START_TLS:
      QUARKUS_MAILER_TLS:
      ACCEPTLINE_BACKUP_HOURS:
      ACCEPTLINE_BACKUP_KEEP:
    volumes:
      - backups:/backups
    depends_on:
      database:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "curl", "-fsS", "http://127.0.0.1:8080/q/health/ready"]
      interval: 10s
      start_period: 60s

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: acceptline
      POSTGRES_PASSWORD: ${ACCEPTLINE_DB_PASSWORD:?Choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "acceptline"]
      interval: 5s

volumes:
  database:
  backups:
