apiVersion: 1
providers:
  - name: Atoll
    type: file
    options:
      path: /etc/grafana/dashboards
