# docs/cluster/operations.md says what to do about each.
groups:
  - name: atoll
    rules:
      # A pod that is deleted or evicted is no longer a target, and its series ends without ever being 0.
      - alert: AtollNodeLost
        expr: |
          max by (job, instance) (max_over_time(up{job="atoll"}[15m]))
          unless on (job, instance) up{job="atoll"} == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has not answered for a minute."

      - alert: AtollClusterDown
        expr: absent(atoll_ready == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No node has been ready for two minutes.

      - alert: AtollNodeNotReady
        expr: up{job="atoll"} == 1 unless on (instance) atoll_ready == 1
        for: 3m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is running but has not been ready for three minutes."

      # A coordinator that keeps moving resets the idle time, so this asks whether the run has gained anywhere.
      - alert: AtollRunStalled
        expr: |
          max by (run) (atoll_run_active) == 1
          and on (run)
          max by (run) (max_over_time(atoll_run_epochs[3m])) <= max by (run) (max_over_time(atoll_run_epochs[10m] offset 3m))
        for: 30s
        labels: {severity: warning}
        annotations:
          summary: "Run {{ $labels.run }} has made no progress for three minutes."

      # The window holds two samples even at Prometheus's default scrape interval of a minute.
      - alert: AtollCheckpointsFailing
        expr: |
          increase(atoll_checkpoint_failures_total[3m]) > 0
          unless on (instance) increase(atoll_checkpoint_duration_seconds_count[3m]) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is failing to store checkpoints."
