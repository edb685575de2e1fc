import { EpochalError } from "@epochal/core-spec";

export async function svgToPng(svg: string): Promise<Uint8Array> {
  if (typeof Image === "undefined")
    throw new EpochalError("unsupported", "A PNG needs Node or a page.", {
      remedies: [{ goal: "get an image in a worker", call: "toSvg" }],
    });
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
