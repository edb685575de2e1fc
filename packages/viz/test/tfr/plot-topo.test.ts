import { plotTfrTopo } from "@epochal/viz";
import { expect, test } from "vitest";
import { hueOf, partsOf, pictureOf, textsOf } from "../reading.js";
import { burst, eegInfo, LOG_RATIO, megInfo, tfrOf, unplacedInfo } from "../samples.js";

const tilesOf = (figure) => partsOf(figure).filter(({ live }) => live?.kind === "raster");

test("each sensor's image is where the sensor is, and shows its own data", async () => {
  const figure = await plotTfrTopo(tfrOf(burst), LOG_RATIO);
  const tile = Object.fromEntries(tilesOf(figure).map((part) => [part.live.name, part]));
  expect(tile.Left.left).toBeLessThan(tile.Cz.left - 50);
  expect(tile.Front.top).toBeLessThan(tile.Cz.top - 50);
  const color = await pictureOf(figure);
  const atBurst = ({ left, top, width, height }) =>
    hueOf(color(left + (22.5 / 31) * width, top + (2.5 / 6) * height));
  expect([atBurst(tile.Left), atBurst(tile.Right)]).toEqual(["red", "pale"]);
  expect((await tile.Right.live.opens()).svg).toContain(">Right</text>");
});

const placedAt = (loc) =>
  eegInfo(20).with({
    channels: eegInfo().channels.map((channel, i) => ({ ...channel, loc: loc(channel, i) })),
  });

test.each([
  ["gradiometer pairs", megInfo(20)],
  ["no positions", unplacedInfo(20)],
  ["some positions", placedAt(({ loc }, i) => (i % 2 ? loc : []))],
  ["one position for all", placedAt(() => [0, 0.01, 0.09])],
])("with %s, every channel has an image and none overlap", async (_, info) => {
  const tiles = tilesOf(await plotTfrTopo(tfrOf(burst, { info })));
  const overlap = (a, b) =>
    a !== b && Math.abs(a.left - b.left) < a.width && Math.abs(a.top - b.top) < a.height;
  expect(tiles.map(({ live }) => live.name).sort()).toEqual(info.chNames.sort());
  expect(tiles.filter((a) => tiles.some((b) => overlap(a, b)))).toEqual([]);
});

test("names that are too long lose what they share, and not what tells them apart", async () => {
  const long = new Map(eegInfo().chNames.map((name) => [name, `Scalp electrode ${name}-Reference`]));
  const figure = await plotTfrTopo(tfrOf(burst, { info: eegInfo(20).renameChannels(long) }));
  expect(textsOf(figure)).toEqual(expect.arrayContaining([...long.keys()]));
  expect(tilesOf(figure).map(({ live }) => live.name)).toEqual([...long.values()]);
});
