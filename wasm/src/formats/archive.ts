/** The zip files that hold 3MF and XLSX. Only what is asked for is unpacked, within one budget. */

import { inputError } from "../error.js";
import { LIMITS } from "../limits.js";
import { decodeText } from "../text.js";
import { children, readXml } from "./xml.js";

interface Entry {
  method: number;
  isEncrypted: boolean;
  size: number;
  packedSize: number;
  headerAt: number;
}

const SIGNATURE = { end: 0x06054b50, locator64: 0x07064b50, entry: 0x02014b50 };
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** Deflate expands a thousandfold at most, so a lie about the size is seen within a few megabytes. */
const BYTES_AT_A_TIME = 16_384;

const damaged = (): Error => inputError("The archive is damaged or cut short. Save it again.");

/** Part names are URLs, whose case doesn't count. */
function key(path: string, from = ""): string {
  const url = new URL(path.replaceAll("#", "%23"), `file:///${from}`);
  return url.pathname.slice(1).toLowerCase();
}

function readDirectory(view: DataView, bytes: Uint8Array): Map<string, Entry> {
  const [short, word] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== SIGNATURE.end) end -= 1;
  const end64 = end >= 20 && word(end - 20) === SIGNATURE.locator64 ? long(end - 12) : undefined;
  const count = end64 === undefined ? short(end + 10) : long(end64 + 32);
  if (count > LIMITS.archiveEntries)
    throw inputError(`The archive has ${count} files, and the limit is ${LIMITS.archiveEntries}.`);
  const entries = new Map<string, Entry>();
  let at = end64 === undefined ? word(end + 16) : long(end64 + 48);
  for (let index = 0; index < count; index += 1) {
    if (word(at) !== SIGNATURE.entry) throw damaged();
    const extraAt = at + 46 + short(at + 28);
    const extraEnd = extraAt + short(at + 30);
    let wideAt = extraAt;
    while (wideAt + 4 <= extraEnd && short(wideAt) !== 1) wideAt += 4 + short(wideAt + 2);
    const [size = 0, packedSize = 0, headerAt = 0] = [24, 20, 42].map((offset) => {
      if (word(at + offset) !== SEE_ZIP64) return word(at + offset);
      wideAt += 8;
      return long(wideAt - 4);
    });
    const name = key(`/${new TextDecoder().decode(bytes.subarray(at + 46, extraAt)).replace(/^[/\\]+/, "")}`);
    entries.set(name, {
      method: short(at + 10),
      isEncrypted: (short(at + 8) & 1) === 1,
      size,
      packedSize,
      headerAt,
    });
    at = extraEnd + short(at + 32);
  }
  return entries;
}

async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const stream = new DecompressionStream("deflate-raw");
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  const feed = async (): Promise<void> => {
    for (let at = 0; at < packed.length; at += BYTES_AT_A_TIME)
      await writer.write(new Uint8Array(packed.subarray(at, at + BYTES_AT_A_TIME)));
    await writer.close();
  };
  // The reader meets the same failure.
  feed().catch(() => {});
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    if (filled + read.value.length > size) {
      await reader.cancel();
      throw inputError("The archive unpacks to more than it states, which is past the limit.");
    }
    bytes.set(read.value, filled);
    filled += read.value.length;
  }
  return bytes.subarray(0, filled);
}

export class Archive {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly entries: Map<string, Entry>;
  private budget: number = LIMITS.unpackedBytes;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    try {
      this.entries = readDirectory(this.view, bytes);
    } catch (error) {
      throw error instanceof RangeError || error instanceof TypeError ? damaged() : error;
    }
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  async text(path: string, limit: number = LIMITS.fileBytes): Promise<string> {
    const entry = this.entries.get(key(path));
    if (!entry) throw inputError(`The archive lacks its part "${path}".`);
    if (entry.isEncrypted || (entry.method !== STORED && entry.method !== DEFLATED))
      throw inputError("The archive has a password or an unusual compression. Save it without.");
    const allowed = Math.min(limit, this.budget);
    if (entry.size > allowed)
      throw inputError(
        `"${path}" unpacks past the limit of ${Math.floor((allowed === limit ? limit : LIMITS.unpackedBytes) / 2 ** 20)} MB.`,
      );
    this.budget -= entry.size;
    const bytes = await this.unpack(entry).catch((error) => {
      throw error?.name === "LoomwrightError" ? error : damaged();
    });
    if (bytes.length !== entry.size) throw damaged();
    return decodeText(bytes);
  }

  /** What a part refers to, or with no part, what the package itself does. */
  async relationships(part = ""): Promise<{ id: string; type: string; path: string }[]> {
    const path = part.replace(/[^/]*$/, "_rels/$&.rels");
    if (!this.entries.has(key(path))) return [];
    return children(readXml(await this.text(path, LIMITS.tableBytes)), "Relationship")
      .filter(({ attributes }) => attributes.TargetMode !== "External")
      .map(({ attributes: { Id = "", Type = "", Target = "" } }) => ({
        id: Id,
        type: Type,
        path: key(Target, part),
      }));
  }

  private async unpack({ headerAt, packedSize, method, size }: Entry): Promise<Uint8Array> {
    const start =
      headerAt + 30 + this.view.getUint16(headerAt + 26, true) + this.view.getUint16(headerAt + 28, true);
    const packed = this.bytes.subarray(start, start + packedSize);
    return method === STORED ? packed : inflate(packed, size);
  }
}
