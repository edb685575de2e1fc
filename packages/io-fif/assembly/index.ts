export { decodeFrames } from "./decode";
export { encodeFloat32, encodeFloat64 } from "./encode";
