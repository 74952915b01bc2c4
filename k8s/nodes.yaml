apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: atoll
  labels:
    app.kubernetes.io/name: atoll
spec:
  serviceName: atoll-nodes
  replicas: 3
  # No node may wait for another to be ready, since none is ready until they have formed a cluster.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: atoll
  template:
    metadata:
      labels:
        app.kubernetes.io/name: atoll
      # Relabel "instance" to the pod's name, as pod-monitor.yaml does, or each rollout counts as lost nodes.
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8081"
        prometheus.io/path: /metrics
    spec:
      # Longer than a node allows itself for handing its islands over.
      terminationGracePeriodSeconds: 90
      automountServiceAccountToken: false
      # The Service "atoll" would otherwise add ATOLL_* variables of its own.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: atoll
      containers:
        - name: node
          image: atoll
          args: [node]
          ports:
            - {name: http, containerPort: 8080}
            - {name: probes, containerPort: 8081}
            - {name: cluster, containerPort: 2552}
          envFrom:
            - configMapRef:
                name: atoll
          # What stands here beats the ConfigMap, so it is only what differs from pod to pod.
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - {name: ATOLL_ADVERTISE, value: $(POD_NAME).atoll-nodes}
          # A node takes a search thread for each CPU of the limit, and admits runs against its memory.
          resources:
            requests: {cpu: "2", memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
          startupProbe:
            httpGet: {path: /health/live, port: probes}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: probes}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: probes}
            periodSeconds: 5
            timeoutSeconds: 5
            # Islands move to a new pod before a rollout stops the next. Unlike minReadySeconds, every version of
            # Kubernetes keeps to this under Parallel.
            successThreshold: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: secrets, mountPath: /secrets, readOnly: true}
            - {name: temporary, mountPath: /tmp}
      volumes:
        - name: secrets
          secret:
            secretName: atoll
            # 0440
            defaultMode: 288
            items:
              - {key: ca.crt, path: ca.crt}
              - {key: tls.crt, path: tls.crt}
              - {key: tls.key, path: tls.key}
              - {key: token, path: token}
              - {key: db-password, path: db-password}
        - name: temporary
          emptyDir: {}
