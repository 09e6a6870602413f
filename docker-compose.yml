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
