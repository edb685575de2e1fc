export { protobufFormat } from "./kit/formats/protobuf.js";
export { decodeAnnotations } from "./spec/protobuf/decode.js";
export { encodeAnnotations } from "./spec/protobuf/encode.js";
