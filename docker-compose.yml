# Three nodes on PostgreSQL, watched by Prometheus and Grafana. See docs/cluster/operations.md.

x-atoll: &atoll
  image: atoll:0.1.0
  # It is built here, by the "secrets" service.
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-node: &node
  <<: *atoll
  command: [node]
  restart: unless-stopped
  # Long enough to hand the islands over.
  stop_grace_period: 90s
  volumes: ["secrets:/secrets:ro"]
  depends_on:
    secrets: {condition: service_completed_successfully}
    postgres: {condition: service_healthy}
  healthcheck:
    test: [CMD, atoll, health, --server, "http://127.0.0.1:8080"]
    interval: 10s
    timeout: 10s
    start_period: 60s
  logging:
    driver: local

x-settings: &settings
  ATOLL_HTTP: 0.0.0.0:8080
  ATOLL_CLUSTER: 0.0.0.0:2552
  ATOLL_JOIN: node1:2552,node2:2552,node3:2552
  ATOLL_DB: Host=postgres;Port=5432;Username=atoll;Database=atoll
  ATOLL_DB_PASSWORD_FILE: /secrets/db-password
  ATOLL_CERTIFICATES: /secrets
  ATOLL_TOKEN_FILE: /secrets/token
  # The three nodes share one machine, so each takes a part of it.
  ATOLL_THREADS: ${ATOLL_THREADS:-2}

services:
  # Makes the certificates, the API token and the database's password on the first start, and keeps them after that.
  secrets:
    <<: *atoll
    build: {context: ., dockerfile: deploy/Dockerfile}
    command: [certificates, /secrets]
    restart: "no"
    network_mode: none
    volumes: ["secrets:/secrets"]
    healthcheck: {disable: true}

  postgres:
    image: postgres:15.14-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: atoll
      POSTGRES_DB: atoll
      POSTGRES_PASSWORD_FILE: /secrets/db-password
    volumes: ["database:/var/lib/postgresql/data", "secrets:/secrets:ro"]
    depends_on:
      secrets: {condition: service_completed_successfully}
    healthcheck:
      # Over TCP, because the server that first sets the database up listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, atoll]
      interval: 3s
      start_period: 60s

  node1:
    <<: *node
    environment: {<<: *settings, ATOLL_ADVERTISE: node1}
    ports: ["127.0.0.1:8080:8080"]

  node2:
    <<: *node
    environment: {<<: *settings, ATOLL_ADVERTISE: node2}
    ports: ["127.0.0.1:8081:8080"]

  node3:
    <<: *node
    environment: {<<: *settings, ATOLL_ADVERTISE: node3}
    ports: ["127.0.0.1:8082:8080"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", "metrics:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
      interval: 10s

  grafana:
    image: grafana/grafana:12.2.0
    restart: unless-stopped
    environment:
      # Anyone on this machine may look. There is no account, so there is no default password.
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_AUTH_BASIC_ENABLED: "false"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/run.json
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      start_period: 60s

volumes:
  secrets:
  database:
  metrics:
