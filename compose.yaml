# A cluster on one machine, run from this checkout. Untested: see docs/cluster.md.

x-service: &service
  image: denoland/deno:2.9.6
  working_dir: /opt/manyflow
  volumes:
    - .:/opt/manyflow:ro
  entrypoint:
    - deno
    - run
    - --no-prompt
    - --allow-net=redis:6379
    - --allow-read=/opt/manyflow,/deno-dir
    - --allow-env
    - --allow-sys=hostname
    - main.ts
  environment:
    DENO_DIR: /deno-dir
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it to letters and digits}@redis:6379
  depends_on: [redis]
  restart: unless-stopped
  # Time for a coordinator to save its runs.
  stop_grace_period: 1m

services:
  redis:
    image: redis:7
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD}
    ports:
      - 127.0.0.1:6379:6379
    volumes:
      - redis:/data
    restart: unless-stopped

  coordinator:
    <<: *service
    command: [coordinator]

  worker:
    <<: *service
    command: [worker]
    deploy:
      replicas: 2

volumes:
  redis:
