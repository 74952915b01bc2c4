apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: atoll
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: atoll
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: atoll
      ports:
        - port: 2552
    # The API and the metrics: from this namespace, from "monitoring", and from any that is labelled as a client.
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
        - namespaceSelector:
            matchLabels:
              atoll-client: "true"
      ports:
        - port: 8080
        - port: 8081
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: atoll
      ports:
        - port: 2552
    # DNS, PostgreSQL and PgBouncer, any of which may be outside the cluster.
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
        - port: 5432
        - port: 6432
