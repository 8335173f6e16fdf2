# Two replicas behind nginx, on 127.0.0.1:8080. In this folder:
#   openssl rand -hex 32 > tokens && mkdir -p profiles && docker compose up --build
x-replica: &replica
  build:
    context: ../..
    dockerfile: deploy/Dockerfile
  environment:
    VKVET_LISTEN: 0.0.0.0:8080
    VKVET_TOKENS: /run/secrets/tokens
    VKVET_PROFILES: /profiles
  secrets: [tokens]
  volumes: ["./profiles:/profiles:ro"]
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  cpus: 2 # and so as many threads and workers
  mem_limit: 7g # over the sum in docs/operation.md, which grows with the processors
  restart: unless-stopped
  stop_grace_period: 130s # over twice --max-seconds

services:
  vkvetd-1: *replica
  vkvetd-2: *replica
  balancer:
    image: nginx:stable
    depends_on: [vkvetd-1, vkvetd-2]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    ports: ["127.0.0.1:8080:8080"]
    restart: unless-stopped

secrets:
  tokens:
    file: ./tokens
