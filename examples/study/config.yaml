# Any of these can be set on the command line: snakemake --config bids=/data/study task=oddball
bids: bids
out: derivatives
task: reaction
epochal: npx epochal

# Tags of the events. The first less the second is tested.
conditions: [left, right]

# The flags of each command.
clean: --montage 10-10 --bads auto --filter 0.5:45 --ica auto --interpolate
epochs: --events stimulus --tmin -1 --tmax 1.5 --baseline -0.2:0 --reject eeg=250e-6
tfr: --freqs 6:30:2 --n-cycles f/2 --decim 4
test_evoked: --window 0:0.6
test_power: --window 0:1 --baseline -0.5:-0.2 --mode logratio
measure: --window 0.15:0.19 --picks PO7,PO8 --stat mean
