# Snakemake takes these options by itself, since this folder lies beside the Snakefile.
scheduler: greedy # honours priorities, and needs no solver
# Files are written whole or not at all, and carry their own record of config and code.
# So Snakemake's records must never delete a shard.
ignore-incomplete: true
rerun-triggers: [mtime]
show-failed-logs: true
# All but source-cache, which Snakemake would keep in the home folder. That may be read-only.
shared-fs-usage:
  - input-output
  - persistence
  - software-deployment
  - software-deployment-cache
  - sources
  - storage-local-copies
