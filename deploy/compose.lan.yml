# Lets nodes on other machines join, by publishing the cluster's ports and PostgreSQL on one of this machine's addresses:
#   LAN_ADDRESS=192.0.2.10 docker compose -f docker-compose.yml -f deploy/compose.lan.yml up
x-settings: &settings
  ATOLL_ADVERTISE: ${LAN_ADDRESS:?must be the address at which the other machines reach this one}
  ATOLL_JOIN: ${LAN_ADDRESS}:2552,${LAN_ADDRESS}:2553,${LAN_ADDRESS}:2554

services:
  postgres:
    ports: ["${LAN_ADDRESS}:5432:5432"]

  node1:
    environment: {<<: *settings, ATOLL_CLUSTER: "0.0.0.0:2552"}
    ports: ["${LAN_ADDRESS}:2552:2552"]

  node2:
    environment: {<<: *settings, ATOLL_CLUSTER: "0.0.0.0:2553"}
    ports: ["${LAN_ADDRESS}:2553:2553"]

  node3:
    environment: {<<: *settings, ATOLL_CLUSTER: "0.0.0.0:2554"}
    ports: ["${LAN_ADDRESS}:2554:2554"]
