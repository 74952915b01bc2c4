# kubectl apply -k k8s, once the Secret "atoll" exists. See docs/cluster/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: atoll

resources:
  - namespace.yaml
  - nodes.yaml
  - services.yaml
  - disruption-budget.yaml
  - network-policy.yaml
  # For an outside database, remove this line, change ATOLL_DB below, and allow its port in network-policy.yaml.
  - postgres.yaml
  # With the Prometheus Operator, add:
  # - pod-monitor.yaml

# Set newName to wherever you pushed the image.
images:
  - name: atoll
    newName: atoll
    newTag: 0.1.0

# Any ATOLL_* setting but ATOLL_ADVERTISE may be added or changed, which restarts the nodes one at a time. The three
# ports are also named in nodes.yaml and network-policy.yaml.
configMapGenerator:
  - name: atoll
    literals:
      - ATOLL_DB=Host=postgres;Port=5432;Username=atoll;Database=atoll
      - ATOLL_DB_PASSWORD_FILE=/secrets/db-password
      - ATOLL_TOKEN_FILE=/secrets/token
      - ATOLL_CERTIFICATES=/secrets
      - ATOLL_HTTP=0.0.0.0:8080
      - ATOLL_PROBES=0.0.0.0:8081
      - ATOLL_CLUSTER=0.0.0.0:2552
      # Further replicas join through these three.
      - ATOLL_JOIN=atoll-0.atoll-nodes:2552,atoll-1.atoll-nodes:2552,atoll-2.atoll-nodes:2552
