import { EpochalError } from "@epochal/core-spec";

export async function svgToPng(svg: string, scale: number): Promise<Uint8Array> {
  if (typeof Image === "undefined")
    throw new EpochalError("unsupported", "A PNG needs Node or a page. In a worker, use toSvg().");
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
