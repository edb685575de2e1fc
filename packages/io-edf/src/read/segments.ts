// Where the records' time stamps say that the recording was paused or cut.
import { EpochalError, type NoticeOptions, Rational, timeToSample } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import type { Scan } from "../annotations/scan.js";
import type { Header } from "../header/layout.js";

const LONGEST_DAYS = 366;
/** Seconds. The header's 8 characters give a record's duration to a microsecond at best. */
const EXACT = 2e-6;
/** With this many stamps, an error that most of them have is the clock's, and no pause. */
const ENOUGH_STAMPS = 8;

/** Records that follow one another without a gap. */
export interface Segment {
  readonly firstRecord: number;
  readonly recordCount: number;
  /** Its first record's stamp. */
  readonly stamp: Rational;
  /** Where its samples go in the recording. */
  readonly start: number;
  readonly stop: number;
}

interface Stamped {
  readonly record: number;
  readonly stamp: Rational;
  /** Seconds by which it is later than the stamp before it leads one to expect. */
  readonly jump: number;
}

/** The records after the first that have a stamp. */
function stampedRecords({ dataOffset, recordBytes, recordDuration }: Header, { stamps }: Scan): Stamped[] {
  const [zero, seconds] = [stamps[0]?.toNumber() ?? 0, recordDuration.toNumber()];
  let before = 0;
  return stamps.flatMap((stamp, record) => {
    if (!stamp || record === 0) return [];
    const elapsed = stamp.toNumber() - zero;
    if (Math.abs(elapsed) > LONGEST_DAYS * 86_400) {
      const reason = `Record ${record + 1} is stamped over ${LONGEST_DAYS} days from the first.`;
      throw new EpochalError("limit-exceeded", reason, {
        byte: dataOffset + record * recordBytes,
        field: "time stamp",
      });
    }
    const jump = elapsed - record * seconds - before;
    before += jump;
    return { record, stamp, jump };
  });
}

/** The largest jump that is only rounding or a clock's jitter. Those go backwards too, or affect most stamps. */
function noiseIn(stamped: readonly Stamped[], limit: number): number {
  const jumps = Float64Array.from(stamped, ({ jump }) => jump).sort();
  const usual = jumps.length >= ENOUGH_STAMPS ? jumps[jumps.length >> 1] : 0;
  const earliest = jumps.find((jump) => jump > -limit) ?? 0;
  return Math.max(EXACT, -2 * earliest, usual < limit ? 2 * usual : 0);
}

/** Places the records on one grid of samples, by their stamps. Each segment starts on its nearest sample. */
export function findSegments(
  header: Header,
  scan: Scan,
  perRecord: number,
  { onNotice }: NoticeOptions,
): Segment[] {
  const { recordDuration, recordCount } = header;
  const sfreq = Rational.of(perRecord).div(recordDuration);
  const isDiscontinuous = /^[EB]DF\+D/.test(header.fields.reserved);
  // A file that calls itself continuous often rounds its stamps, so there a shorter gap needs more proof.
  const sureGap = isDiscontinuous ? 1 : perRecord;
  const stamped = stampedRecords(header, scan);
  const noise = noiseIn(stamped, (sureGap - 0.5) / sfreq.toNumber());
  const starts = [{ firstRecord: 0, stamp: scan.stamps[0] ?? Rational.ZERO, start: 0 }];
  /** The last segment at which the clock was set back. */
  let [origin] = starts;
  let [early, strays, worst] = [0, 0, 0];
  for (const [i, { record, stamp, jump }] of stamped.entries()) {
    const current = starts[starts.length - 1];
    const elapsed = (record - current.firstRecord) * perRecord;
    const end = current.start + elapsed;
    const since = stamp.sub(current.stamp);
    const late = timeToSample(since, sfreq) - elapsed;
    const next = stamped.at(i + 1);
    const isKeptUp = next !== undefined && Math.abs(next.jump) <= noise;
    // The stamp after a faulty one jumps too, but is on time.
    const isJump = jump > noise && since.toNumber() - elapsed / sfreq.toNumber() > noise;
    if (late >= sureGap || (isJump && (isDiscontinuous || (late > 0 && isKeptUp)))) {
      const start = Math.max(end, origin.start + timeToSample(stamp.sub(origin.stamp), sfreq));
      starts.push({ firstRecord: record, stamp, start });
    } else if (late <= -sureGap) {
      early++;
      // One stamp that is out of line is a fault. When the next ones go on from it, the recording was cut there.
      if (isKeptUp || (!next && strays === 0 && isDiscontinuous)) {
        origin = { firstRecord: record, stamp, start: end };
        starts.push(origin);
      } else strays++;
    } else {
      worst = Math.max(worst, Math.abs(late));
    }
  }
  if (early > 0) {
    const message = `The stamps of ${counted(early, "record")} overlap earlier records. They were read in the file's order.`;
    onNotice?.({ code: "records-overlap", message, facts: { count: early } });
  }
  const unstamped = recordCount - 1 - stamped.length;
  const doubt =
    worst > 0
      ? `The records' stamps are up to ${counted(worst, "sample")} off in a file that calls itself continuous. That was taken for rounding, so annotations may be off by as much.`
      : isDiscontinuous &&
        unstamped > 0 &&
        `The file says that it has gaps, but ${counted(unstamped, "record has", "records have")} no time stamp. No gap was put before them.`;
  if (doubt) onNotice?.({ code: "file-repaired", message: doubt, place: { field: "time stamp" } });
  return starts.map((segment, i) => {
    const count = (starts[i + 1]?.firstRecord ?? recordCount) - segment.firstRecord;
    return { ...segment, recordCount: count, stop: segment.start + count * perRecord };
  });
}
