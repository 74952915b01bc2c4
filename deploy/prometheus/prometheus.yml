global:
  # Many runs last seconds, so the usual minute would show them as one point.
  scrape_interval: 2s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

scrape_configs:
  # The alerts and dashboards look for this job's name.
  - job_name: atoll
    static_configs:
      - targets: [node1:8080, node2:8080, node3:8080]
