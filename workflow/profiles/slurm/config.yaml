executor: slurm
jobs: 50 # queued at once; many sites refuse more than 100 or so
local-cores: 2 # for the light rules, which stay on the login node
retries: 2 # each with more memory and time
latency-wait: 60
show-failed-logs: true

# sacct hangs where accounting is off, and after scancel where it is on.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 10

# If your cluster wants them:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
