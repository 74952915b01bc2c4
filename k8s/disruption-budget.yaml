apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: atoll
spec:
  maxUnavailable: 1
  # While the database is down no node is ready, and the budget would otherwise hold up every drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: atoll
