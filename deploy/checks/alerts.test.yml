# promtool test rules deploy/checks/alerts.test.yml
rule_files: [../prometheus/alerts.yml]
evaluation_interval: 30s

tests:
  - name: a node that stays away is lost, and one that restarts is not
    interval: 30s
    input_series:
      - {series: 'up{job="atoll", instance="gone"}', values: 1 1 0x10}
      - {series: 'up{job="atoll", instance="restarted"}', values: 1 1 0 0 1x8}
      - {series: 'up{job="other", instance="foreign"}', values: 0x12}
    alert_rule_test:
      - {eval_time: 1m30s, alertname: AtollNodeLost}
      - eval_time: 2m
        alertname: AtollNodeLost
        exp_alerts:
          - exp_labels: {severity: warning, job: atoll, instance: gone}
            exp_annotations: {summary: gone has not answered for a minute.}

  - name: a pod that vanishes is lost for a quarter of an hour, and one that is replaced is not
    interval: 1m
    input_series:
      - {series: 'up{job="atoll", instance="evicted"}', values: 1 1 stale}
      - {series: 'up{job="atoll", instance="replaced", container_id="old"}', values: 1 1 stale}
      - {series: 'up{job="atoll", instance="replaced", container_id="new"}', values: _ _ 1x20}
    alert_rule_test:
      - eval_time: 4m
        alertname: AtollNodeLost
        exp_alerts:
          - exp_labels: {severity: warning, job: atoll, instance: evicted}
            exp_annotations: {summary: evicted has not answered for a minute.}
      - {eval_time: 18m, alertname: AtollNodeLost}

  - name: the cluster is down only once no node is ready
    interval: 1m
    input_series:
      - {series: 'atoll_ready{instance="a"}', values: 1 0x10}
      - {series: 'atoll_ready{instance="b"}', values: 1x4 stale}
    alert_rule_test:
      - {eval_time: 6m, alertname: AtollClusterDown}
      - eval_time: 7m
        alertname: AtollClusterDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No node has been ready for two minutes.}

  - name: a node that never joins is reported, and a slow one is not
    interval: 1m
    input_series:
      - {series: 'up{job="atoll", instance="alone"}', values: 1x6}
      - {series: 'up{job="atoll", instance="slow"}', values: 1x6}
      - {series: 'atoll_ready{job="atoll", instance="slow"}', values: 0 0 1x4}
    alert_rule_test:
      - {eval_time: 2m, alertname: AtollNodeNotReady}
      - eval_time: 4m
        alertname: AtollNodeNotReady
        exp_alerts:
          - exp_labels: {severity: warning, job: atoll, instance: alone}
            exp_annotations: {summary: alone is running but has not been ready for three minutes.}

  - name: a run stalls if it stands still or keeps going back, but not if it moves or has ended
    interval: 1m
    input_series:
      - {series: 'atoll_run_active{run="still", instance="a"}', values: 1x8}
      - {series: 'atoll_run_epochs{run="still", instance="a"}', values: 0 10 20x6}
      - {series: 'atoll_run_active{run="circling", instance="a"}', values: 1x8}
      - {series: 'atoll_run_epochs{run="circling", instance="a"}', values: 0 10 20 12 18 12 18 12 18}
      - {series: 'atoll_run_active{run="moved", instance="a"}', values: 1 1 1 stale}
      - {series: 'atoll_run_epochs{run="moved", instance="a"}', values: 0 10 20 stale}
      - {series: 'atoll_run_active{run="moved", instance="b"}', values: _ _ _ 1x5}
      - {series: 'atoll_run_epochs{run="moved", instance="b"}', values: _ _ _ 18+10x5}
      - {series: 'atoll_run_active{run="ended", instance="a"}', values: 1 1 0x6}
      - {series: 'atoll_run_epochs{run="ended", instance="a"}', values: 0 10 20x6}
    alert_rule_test:
      - {eval_time: 4m, alertname: AtollRunStalled}
      - eval_time: 7m
        alertname: AtollRunStalled
        exp_alerts:
          - exp_labels: {severity: warning, run: still}
            exp_annotations: {summary: Run still has made no progress for three minutes.}
          - exp_labels: {severity: warning, run: circling}
            exp_annotations: {summary: Run circling has made no progress for three minutes.}

  - name: checkpoints are failing if none is stored, but not after one failure among successes
    interval: 1m
    input_series:
      - {series: 'atoll_checkpoint_failures_total{instance="broken"}', values: 0 0 1+1x12}
      - {series: 'atoll_checkpoint_duration_seconds_count{instance="broken"}', values: 0 5x13}
      - {series: 'atoll_checkpoint_failures_total{instance="blip"}', values: 0x5 1x8}
      - {series: 'atoll_checkpoint_duration_seconds_count{instance="blip"}', values: 0+5x14}
    alert_rule_test:
      - {eval_time: 2m, alertname: AtollCheckpointsFailing}
      - eval_time: 6m
        alertname: AtollCheckpointsFailing
        exp_alerts:
          - exp_labels: {severity: critical, instance: broken}
            exp_annotations: {summary: broken is failing to store checkpoints.}
