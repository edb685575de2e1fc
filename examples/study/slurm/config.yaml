# A Snakemake profile: snakemake --profile slurm. It needs snakemake-executor-plugin-slurm.
executor: slurm
jobs: 200
retries: 1
keep-going: true
rerun-incomplete: true
latency-wait: 60
