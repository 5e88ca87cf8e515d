// A program in a URL's fragment, which a browser never sends to a server.
//
// It is UTF-8, compressed, in base64url. The compression's checksum shows if a link was damaged.

const PREFIX = "#program=";
/** A short link could otherwise unpack to enough text to freeze the page. */
const MOST_BYTES = 1 << 20;

export function holdsProgram(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** Throws if the program is too long. */
export async function toFragment(program: string): Promise<string> {
  const text = new Blob([program]);
  if (text.size > MOST_BYTES) throw new RangeError("the program is too long for a link");
  const packed = await gather(text.stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = btoa(
    Array.from(packed, (byte: number): string => String.fromCharCode(byte)).join(""),
  );
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws if the fragment is damaged, or its program is too long. */
export async function fromFragment(fragment: string): Promise<string> {
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = Uint8Array.from(atob(base64), (character: string): number =>
    character.charCodeAt(0),
  );
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new TextDecoder("utf-8", { fatal: true }).decode(await gather(unpacked));
}

async function gather(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Uint8Array> {
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    length += next.value.length;
    if (length > MOST_BYTES) throw new RangeError("the program is too long for a link");
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
