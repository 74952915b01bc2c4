apiVersion: v1
kind: Namespace
metadata:
  name: atoll
  labels:
    pod-security.kubernetes.io/enforce: restricted
