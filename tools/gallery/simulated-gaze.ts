import { Info, Raw } from "@epochal/core-spec";
import { seededRandom } from "@epochal/core-spec/testing";

const RATE = 500;
const PIXELS_PER_DEGREE = 32;
/** The places in an imagined picture that draw the eye, and how widely, in pixels. */
const TARGETS = [
  [310, 250, 55],
  [310, 250, 55],
  [700, 300, 75],
  [520, 560, 60],
  [850, 620, 35],
  [180, 590, 40],
];

/** Free viewing on a 1024 x 768 screen: noisy fixations, and saccades that last longer the farther they go. */
export function simulateGaze(fixations: number): Raw {
  const random = seededRandom(11);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [xs, ys]: number[][] = [[], []];
  let [x, y, target] = [512, 384, TARGETS[0]];
  const add = (atX: number, atY: number): void => {
    xs.push(atX + 0.3 * normal());
    ys.push(atY + 0.3 * normal());
  };
  for (let fixation = 0; fixation < fixations; fixation++) {
    for (let left = RATE * 0.25 * Math.exp(0.4 * normal()); left > 0; left--) add(x, y);
    if (random() < 0.45) target = TARGETS[Math.floor(random() * TARGETS.length)];
    const [toX, toY] = [target[0] + target[2] * normal(), target[1] + 0.8 * target[2] * normal()];
    const degrees = Math.hypot(toX - x, toY - y) / PIXELS_PER_DEGREE;
    const samples = Math.round(RATE * (0.021 + 0.0026 * degrees) * Math.exp(0.1 * normal()));
    const bow = 0.05 * normal();
    for (let i = 1; i <= samples; i++) {
      const along = (1 - Math.cos((Math.PI * i) / samples)) / 2;
      const aside = bow * Math.sin(Math.PI * along);
      add(x + (toX - x) * along - (toY - y) * aside, y + (toY - y) * along + (toX - x) * aside);
    }
    [x, y] = [toX, toY];
  }
  const screen = { resolution: [1024, 768], pixels_per_degree: [PIXELS_PER_DEGREE, PIXELS_PER_DEGREE] };
  const info = new Info({
    sfreq: RATE,
    chNames: ["xpos", "ypos"],
    chTypes: "eyegaze",
    foreign: { eyetracking: { screen } },
  });
  return new Raw({ info, data: { data: Float64Array.from(xs.concat(ys)), shape: [2, xs.length] } });
}
