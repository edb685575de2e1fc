// Takes the cells out of a pickled NumPy array of objects. Nothing is run: a call is only written down.
import type { Scalar } from "@epochal/core-spec";

interface Call {
  /** The name of the function, without its module. */
  readonly callee: unknown;
  readonly args: unknown[];
  state?: unknown[];
}

/** Opcodes that push text or bytes, with the width of the length in front. */
const TEXTS = new Map([
  [0x8c, 1],
  [0x58, 4],
]);
const BYTES = new Map([
  [0x43, 1],
  [0x42, 4],
]);
/** Opcodes that are passed over, with the width of their argument: the protocol and a frame's size. */
const SKIPPED = new Map([
  [0x80, 1],
  [0x95, 8],
]);
const CONSTANTS = new Map<number, Scalar>([
  [0x4e, null],
  [0x88, true],
  [0x89, false],
]);

/** The value of a pickle of protocol 4 or 5. Throws on an opcode that an array of cells has no use for. */
function parse(bytes: Uint8Array): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [stack, memo, marks]: [unknown[], unknown[], number[]] = [[], [], []];
  let at = 0;
  const advance = (length: number): number => {
    at += length;
    return at - length;
  };
  const count = (width: number): number =>
    width === 1 ? view.getUint8(advance(1)) : view.getUint32(advance(4), true);
  const take = (length: number): Uint8Array => bytes.subarray(advance(length), at);
  const top = <Kind>(): Kind => stack[stack.length - 1] as Kind;
  const append = (items: unknown[]): void => {
    for (const item of items) top<unknown[]>().push(item);
  };
  const steps: Record<number, () => unknown> = {
    40: () => marks.push(stack.length), // MARK
    41: () => stack.push([]), // EMPTY_TUPLE
    71: () => stack.push(view.getFloat64(advance(8))), // BINFLOAT
    74: () => stack.push(view.getInt32(advance(4), true)), // BININT
    75: () => stack.push(count(1)), // BININT1
    77: () => stack.push(view.getUint16(advance(2), true)), // BININT2
    82: () => stack.push((([callee, args]) => ({ callee, args }))(stack.splice(-2))), // REDUCE
    93: () => stack.push([]), // EMPTY_LIST
    97: () => append(stack.splice(-1)), // APPEND
    98: () => Object.assign(stack[stack.length - 2] as Call, { state: stack.pop() }), // BUILD
    101: () => append(stack.splice(marks.pop() ?? 0)), // APPENDS
    104: () => stack.push(memo[count(1)]), // BINGET
    106: () => stack.push(memo[count(4)]), // LONG_BINGET
    116: () => stack.push(stack.splice(marks.pop() ?? 0)), // TUPLE
    133: () => stack.push(stack.splice(-1)), // TUPLE1
    134: () => stack.push(stack.splice(-2)), // TUPLE2
    135: () => stack.push(stack.splice(-3)), // TUPLE3
    138: () => stack.push(wholeNumber(take(count(1)), true)), // LONG1
    147: () => stack.push(stack.splice(-2)[1]), // STACK_GLOBAL
    148: () => memo.push(top()), // MEMOIZE
  };
  for (let code = count(1); code !== 0x2e; code = count(1)) {
    const width = TEXTS.get(code) ?? BYTES.get(code);
    if (width) {
      const content = take(count(width));
      stack.push(TEXTS.has(code) ? new TextDecoder().decode(content) : content);
    } else if (SKIPPED.has(code)) advance(SKIPPED.get(code) ?? 0);
    else if (CONSTANTS.has(code)) stack.push(CONSTANTS.get(code));
    else if (steps[code]) steps[code]();
    else throw new RangeError(`Opcode ${code} is not known.`);
  }
  return top();
}

function wholeNumber(littleEndian: Uint8Array, signed: boolean): number {
  const bits = littleEndian.reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n);
  return Number(signed ? BigInt.asIntN(8 * littleEndian.length, bits) : bits);
}

/** A Python scalar as it is, or a NumPy one from its type code and its bytes. Throws on anything else. */
function toCell(value: unknown): Scalar {
  if (value === null || ["string", "number", "boolean"].includes(typeof value)) return value as Scalar;
  const { callee, args } = value as Call;
  const [
    {
      args: [code],
    },
    bytes,
  ] = args as [Call, Uint8Array];
  if (callee === "scalar" && typeof code === "string") {
    const { buffer } = bytes.slice();
    if (code[0] === "U")
      return Array.from(new Uint32Array(buffer), (point) => String.fromCodePoint(point)).join("");
    if (code[0] === "i" || code[0] === "u") return wholeNumber(bytes, code[0] === "i");
    if (code === "f8" || code === "f4") return new (code === "f8" ? Float64Array : Float32Array)(buffer)[0];
    if (code === "b1") return bytes[0] !== 0;
  }
  throw new RangeError("A cell is not a scalar.");
}

/** The cells in row-major order, each undefined if it is no scalar. Null when this is no such pickle. */
export function pickledCells(bytes: Uint8Array): (Scalar | undefined)[] | null {
  const attempt = <Result>(action: () => Result): Result | undefined => {
    try {
      return action();
    } catch {
      return undefined;
    }
  };
  // An array's state is its version, shape, type, order and cells.
  const cells = attempt(() => (parse(bytes) as Call).state?.[4]);
  return Array.isArray(cells) ? cells.map((cell) => attempt(() => toCell(cell))) : null;
}
