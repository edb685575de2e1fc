import { LIMITS } from "../../limits.js";
import { CHANNEL_TYPES } from "../info/channel-codes.js";
import { documentFields } from "./document.js";
import { compensation, device, digPoint, projection, subject, transform } from "./info-parts.js";
import { integer, listOf, number, oneOf, optional, orNull, record, required, string } from "./schema.js";
import { date, rate } from "./time.js";

const channel = record(
  "Channel",
  "One channel. FIFF numbers that are absent follow from `type` and `unit`.",
  {
    name: required(string, "Unique within the recording."),
    type: required(oneOf(...CHANNEL_TYPES), "MNE's name for what it measures."),
    unit: optional(string, "The unit of the data, without a prefix: `V`, `T/m`, `px`. Empty when unknown."),
    loc: optional(
      listOf(orNull(number), 12),
      "The position in metres, then a coil's three axes or an electrode's reference. Null is unknown.",
    ),
    coord_frame: optional(integer, "The FIFF number of the frame of `loc`: 0 unknown, 1 device, 4 head."),
    kind: optional(integer, "The FIFF number of the channel's kind."),
    coil_type: optional(
      integer,
      "The FIFF number of the sensor. Its upper 16 bits are the compensation grade.",
    ),
    unit_code: optional(integer, "The FIFF number of the unit."),
    unit_mul: optional(integer, "The power of ten that FIF states with the unit. The default is 0."),
    cal: optional(
      number,
      "With `range`, the step of stored integers. It is applied already. The default is 1.",
    ),
    range: optional(number, "See `cal`. The default is 1."),
    scan_no: optional(integer, "The scanning order. The default is the position, from 1."),
    log_no: optional(integer, "The logical number. The default is the position, from 1."),
  },
);

export const info = record("Info", "The channels, the rate and the circumstances of a recording.", {
  ...documentFields("info"),
  sfreq: required(rate, "The sampling rate."),
  channels: required({ ...listOf(channel), maxItems: LIMITS.channels }, "In the order of the data."),
  bads: optional(listOf(string), "The names of the bad channels."),
  meas_date: optional(orNull(date), "The start of the acquisition: the time of sample 0."),
  highpass: optional(number, "The lower filter limit in hertz. The default is 0."),
  lowpass: optional(number, "The upper filter limit in hertz. The default is half the rate."),
  line_freq: optional(orNull(number), "The mains frequency in hertz."),
  description: optional(orNull(string), "Free text."),
  experimenter: optional(orNull(string), "Who made the recording."),
  proj_id: optional(orNull(integer), "The number of the project."),
  proj_name: optional(orNull(string), "The name of the project."),
  utc_offset: optional(orNull(string), "The site's time zone, as `+02:00`."),
  subject: optional(orNull(subject), "Who was recorded."),
  device: optional(orNull(device), "The recording system."),
  dig: optional(listOf(digPoint), "The digitised points."),
  dev_head_t: optional(orNull(transform), "From the device frame to the head frame."),
  ctf_head_t: optional(orNull(transform), "From CTF's head frame to the head frame."),
  dev_ctf_t: optional(orNull(transform), "From the device frame to CTF's head frame."),
  projs: optional(listOf(projection), "The signal-space projections."),
  comps: optional(listOf(compensation), "The CTF gradient compensations."),
  custom_ref_applied: optional(
    integer,
    "0 (the default) for the recorded reference, 1 after re-referencing, 2 after a surface Laplacian.",
  ),
  foreign: optional({ type: "object" }, "What a plugin knows and this model does not, under its name."),
});
