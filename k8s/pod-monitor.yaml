# For the Prometheus Operator, which ignores the pods' annotations. Add the labels that your Prometheus selects.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: atoll
  labels:
    app.kubernetes.io/name: atoll
spec:
  # The alerts look for the job "atoll".
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      app.kubernetes.io/name: atoll
  podMetricsEndpoints:
    - port: probes
      interval: 10s
      relabelings:
        # A pod that is replaced keeps its name and not its address, and must not count as lost.
        - sourceLabels: [__meta_kubernetes_pod_name]
          targetLabel: instance
