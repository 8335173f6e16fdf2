/**
 * A description in a link's fragment: `#v1=` and the text as UTF-8, raw DEFLATE and unpadded base64url.
 * Links outlive releases. Another format takes another number, and this one stays readable.
 */
import {fromBase64, toBase64} from "./bytes";

const LARGEST_TEXT = 64 << 20;

export async function toFragment(text: string): Promise<string> {
  const deflated = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const base64 = toBase64(new Uint8Array(await new Response(deflated).arrayBuffer()));
  return "#v1=" + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function inflate(base64url: string): Promise<string> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      if ((size += chunk.length) > LARGEST_TEXT) throw new RangeError();
      next.enqueue(chunk);
    },
  });
  const deflated = new Blob([fromBase64(base64url.replaceAll("-", "+").replaceAll("_", "/"))]).stream();
  return new Response(deflated.pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(bounded)).text();
}

/** Undefined if the fragment holds no description; throws if it holds one that cannot be read. */
export async function fromFragment(fragment: string): Promise<string | undefined> {
  const [, version, payload = ""] = /^#v(\d+)=(.*)$/s.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== "1") throw new Error(`This link is of format ${version}, which needs a newer vkvet.`);
  try {
    return await inflate(payload);
  } catch {
    throw new Error("This link cannot be opened: it is cut off or damaged, or holds more than 64 MiB.");
  }
}
