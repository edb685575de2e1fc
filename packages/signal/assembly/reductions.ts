// What becomes of the complex outputs of a transform: the points or their power. `places` lists the
// addresses of the `count` points to read, which spares the transform sorting them.
import { add, im, mul, POINT, put, re, VECTOR } from "./vector";

// @inline
export function powerAt(point: i32): v128 {
  return add(mul(re(point), re(point)), mul(im(point), im(point)));
}

export function storePoints(places: i32, points: i32, count: i32): void {
  for (const end = places + 4 * count; places < end; places += 4, points += POINT) {
    const point = load<i32>(places);
    put(points, re(point), im(point));
  }
}

export function storePower(places: i32, power: i32, count: i32): void {
  for (const end = places + 4 * count; places < end; places += 4, power += VECTOR) {
    v128.store(power, powerAt(load<i32>(places)));
  }
}

export function addPower(places: i32, power: i32, count: i32): void {
  for (const end = places + 4 * count; places < end; places += 4, power += VECTOR) {
    v128.store(power, add(v128.load(power), powerAt(load<i32>(places))));
  }
}
