# Any of these can be set on the command line: snakemake --config bids=/data/study task=oddball
bids: bids
out: derivatives
task: reaction
epochal: npx epochal

epochs: --events stimulus --tmin -1 --tmax 2 --filter 0.5:45 --reject eeg=400e-6 --montage 10-10
tfr: --freqs 4:40:2 --n-cycles f/2 --decim 4
