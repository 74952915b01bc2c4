apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: atoll
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: atoll
