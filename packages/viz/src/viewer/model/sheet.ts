import type { DataSource, Epochs, ICA, Info, NoticeOptions } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";
import { type Band, componentInfo, filtered, type Mixing, mixed, type Series } from "../traces/signals.js";
import { stripOf } from "../traces/strip.js";
import { remembered } from "./remembered.js";
import type { Review } from "./review.js";
import { type Order, type Row, rowsOf } from "./rows.js";

/** How the data are shown. None of it is a decision. */
export interface Display extends Band, Mixing {
  readonly showsEpochs: boolean;
  readonly showsComponents: boolean;
  readonly butterfly: boolean;
  readonly order: Order;
  /** Draws the traces with the excluded components too. */
  readonly before: boolean;
}

export const PLAIN: Display = {
  ...{ lFreq: 0, hFreq: 0, notch: 0, proj: false, reference: "" },
  ...{ showsEpochs: false, showsComponents: false, butterfly: false, order: "file", before: true },
};

/** What is on the stage. */
export interface Sheet {
  /** Of the channels or the components. */
  readonly info: Info;
  /** Channel x time. */
  readonly source: DataSource;
  /** The same before components were taken out. */
  readonly before: DataSource | null;
  readonly rows: readonly Row[];
  /** By the name of a channel. */
  readonly rowOf: ReadonlyMap<string, number>;
  readonly isButterfly: boolean;
}

const NONE: readonly never[] = [];

/** The result gives the sheet for a display. Each step is done again only when what it rests on has changed. */
export function sheetMaker(
  data: Series,
  review: Review,
  options: NoticeOptions,
): (display: Display) => Sheet {
  const band = remembered((lFreq: number, hFreq: number, notch: number) => {
    if (lFreq && hFreq && lFreq >= hFreq) throw badArgument("The high-pass must lie below the low-pass.");
    return filtered(data, { lFreq, hFreq, notch }, options);
  });
  const mix = remembered(
    (
      given: Series,
      bads: readonly string[],
      proj: boolean,
      reference: string,
      ica: ICA | null,
      exclude: readonly number[],
    ) => mixed(given.setBads(bads), { proj, reference }, ica, exclude, options),
  );
  const [main, second] = [0, 1].map(() =>
    remembered((series: Series, epochs: Epochs | null) => (epochs ? stripOf(series, epochs) : series.source)),
  );
  const layOut = remembered((info: Info, order: Order, isButterfly: boolean) => {
    const rows = rowsOf(info, order, isButterfly);
    const rowOf = new Map(
      rows.flatMap(({ channels }, row) => channels.map((i) => [info.channels[i].name, row] as const)),
    );
    return { info, rows, rowOf, isButterfly };
  });
  const infoOf = remembered(componentInfo);
  const join = remembered(
    (layout: ReturnType<typeof layOut>, source: DataSource, before: DataSource | null): Sheet => ({
      ...layout,
      source,
      before,
    }),
  );

  return ({ lFreq, hFreq, notch, proj, reference, ...display }) => {
    const ica = review.decomposition?.ica ?? null;
    // Only a projection and a reference go by the bad channels.
    const bads = proj || reference ? review.bads : NONE;
    const exclude = (ica && review.components?.exclude) ?? NONE;
    const { after, before, sources } = mix(band(lFreq, hFreq, notch), bads, proj, reference, ica, exclude);
    const epochs = display.showsEpochs ? review.epochs : null;
    if (display.showsComponents && ica && sources)
      return join(layOut(infoOf(ica, data.info), "file", false), main(sources, epochs), null);
    const layout = layOut(data.info, display.order, display.butterfly);
    return join(layout, main(after, epochs), display.before && before ? second(before, epochs) : null);
  };
}
