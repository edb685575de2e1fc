export { decodeAnnotations } from "./decode.js";
export { encodeAnnotations } from "./encode.js";
export { protobufFormat } from "./format.js";
