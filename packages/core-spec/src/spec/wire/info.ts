import * as fields from "../generated/fields.js";
import type { InfoJson } from "../generated/wire-types.js";
import type { ChannelInit } from "../info/channel.js";
import { Info, type InfoInit } from "../info/info.js";
import { runCheck } from "../validation/document.js";
import { checkInfo } from "../validation/info.js";
import { throwFirstError } from "../validation/issues.js";
import { knownFieldsOf, laterFieldsOf, unknownFieldsOf } from "./unknown-fields.js";

/** A part of the info that is plain data, and so carries its unknown fields among the others. */
function toPart<Part>(object: object, known: ReadonlySet<string>): Part {
  return { ...unknownFieldsOf(object, known), ...knownFieldsOf<Part>(object, known) };
}

export function buildInfo(document: InfoJson): Info {
  const { channels, subject, dig, projs, comps } = document;
  const { spec: _, ...known } = knownFieldsOf<InfoInit & { spec: string }>(document, fields.INFO_FIELDS);
  return new Info({
    ...known,
    channels: channels.map((channel) => ({
      ...knownFieldsOf<ChannelInit>(channel, fields.CHANNEL_FIELDS),
      unknownFields: unknownFieldsOf(channel, fields.CHANNEL_FIELDS),
    })),
    subject: subject && toPart(subject, fields.SUBJECT_FIELDS),
    dig: dig?.map((point) => toPart(point, fields.DIG_POINT_FIELDS)),
    projs: projs?.map((projection) => toPart(projection, fields.PROJECTION_FIELDS)),
    comps: comps?.map((compensation) => toPart(compensation, fields.COMPENSATION_FIELDS)),
    unknownFields: laterFieldsOf(document, fields.INFO_FIELDS),
  });
}

/** Measurement info from its wire form. An invalid document throws its first error. */
export function infoFromJson(document: unknown): Info {
  throwFirstError(runCheck(checkInfo, document, {}));
  return buildInfo(document as InfoJson);
}
