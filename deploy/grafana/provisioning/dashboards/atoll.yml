apiVersion: 1
providers:
  - name: Atoll
    folder: Atoll
    type: file
    options:
      path: /etc/grafana/dashboards
