# Envelope on PostgreSQL. Settings come from a .env file beside this one; see docs/deployment.md.
services:
  web:
    build: .
    init: true
    restart: unless-stopped
    ports:
      - "${ENVELOPE_LISTEN:-127.0.0.1:8000}:8000"
    environment:
      DATABASE_URL: postgres://envelope@database:5432/envelope
      # Outside the URL, the password may hold any character.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      ENVELOPE_ALLOWED_HOSTS:
      ENVELOPE_EMAIL_FROM:
      ENVELOPE_EMAIL_URL:
      ENVELOPE_HTTPS:
      ENVELOPE_SECRET_KEY:
      ENVELOPE_THREADS:
      ENVELOPE_WORKERS:
    volumes:
      - data:/data
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: envelope
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the temporary server of the first start answers on the socket.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "envelope"]
      interval: 5s
      retries: 12

volumes:
  data:
  database:
