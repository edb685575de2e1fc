// Epochs are shown end to end, as if they were a recording.
import { type DataSource, EpochalError, type Epochs, Raw } from "@epochal/core-spec";
import { allocateArray, boundsOf, defineSource, indicesOf, selectionLength } from "@epochal/core-spec/plugin";
import { makeEpochs } from "@epochal/signal";
import type { Series } from "./signals.js";

/** The epochs of some data, at the events and the times of `model`, and with its baseline. */
async function cutLike(data: Raw, { events, tmin, tmax, baseline, length }: Epochs): Promise<Epochs> {
  const window = { tmin, tmax, baseline: baseline?.window ?? null };
  const epochs = await makeEpochs(data, { events, ...window, proj: false, onNotice() {} });
  if (epochs.length === length) return epochs;
  throw new EpochalError("mismatch", "Some of the epochs lie outside the recording. Are they another's?");
}

/** Channel x time data that hold each of the epochs in turn. A recording is cut as `model` was. */
export function stripOf(data: Series, model: Epochs): DataSource {
  const { length, nTimes } = model;
  let cut: Promise<Epochs> | undefined;
  return defineSource({
    shape: [data.chNames.length, length * nTimes],
    async read([channels, times], task) {
      cut ??= data.type === "raw" ? cutLike(data, model) : Promise.resolve(data);
      const { start, stop } = boundsOf(times);
      const range = { start: Math.floor(start / nTimes), stop: Math.ceil(stop / nTimes) };
      const block = await (await cut).source.read([range, channels, { start: 0, stop: nTimes }], task);
      const [rows, wanted] = [selectionLength(channels), indicesOf(times)];
      const result = allocateArray({ shape: [rows, wanted.length] });
      const stride = block.complex ? 2 : 1;
      for (let row = 0; row < rows; row++) {
        for (let i = 0; i < wanted.length; i++) {
          const epoch = Math.floor(wanted[i] / nTimes) - range.start;
          result.data[row * wanted.length + i] =
            block.data[((epoch * rows + row) * nTimes + (wanted[i] % nTimes)) * stride];
        }
      }
      return result;
    },
  });
}

/** What stands for the recording where there are only epochs. */
export function asRecording(epochs: Epochs): Raw {
  return new Raw({ info: epochs.info, data: stripOf(epochs, epochs) });
}
