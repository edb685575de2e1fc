#!/bin/sh
# From the two recordings of simulate.js to the response to a fixation. README.md explains each step.
set -eu
epochal align eeg_raw.fif gaze.asc -o joined_raw.fif --match SYNC --detect --screen-m 0.528x0.297 --distance 0.7 --plot alignment.png
epochal ica joined_raw.fif -o eyes-ica.fif --filter 1: --saccade-weight 0.5 --plot components.png
epochal clean joined_raw.fif -o clean_raw.fif --ica eyes-ica.fif
epochal regress clean_raw.fif -o terms-ave.fif --events fixation --formula saccade_amplitude_deg --deconvolve --picks eeg --tmin -0.2 --tmax 0.7
epochal measure terms-ave.fif -o lambda.csv --picks Oz --window 0.05:0.13 --stat peak
epochal plot evoked terms-ave.fif -o response.png --condition intercept
