# The API, on whichever nodes are ready.
apiVersion: v1
kind: Service
metadata:
  name: atoll
spec:
  selector:
    app.kubernetes.io/name: atoll
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Gives each node its name. A node must be found before it is ready, or it could never join.
apiVersion: v1
kind: Service
metadata:
  name: atoll-nodes
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: atoll
  ports:
    - {name: cluster, port: 2552, targetPort: cluster}
