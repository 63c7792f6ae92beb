// Starts workers from the parts that the build left in the page. See build/single-file.ts.

let lightAddress: string | undefined;
let fullParts: Promise<{ address: string; highs: Blob }> | undefined;

const textOf = (part: string): string =>
  Array.from(document.querySelectorAll(`[data-part=${part}]`), (piece) => piece.textContent).join("");
const addressOf = (code: BlobPart): string => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

/** A worker without the code for workbooks and for the search, which is most of the code. */
export function lightWorker(): Worker {
  lightAddress ??= addressOf(textOf("light-worker"));
  return new Worker(lightAddress);
}

/** A worker that can run any task. Its first message brings the WebAssembly of HiGHS. */
export async function fullWorker(): Promise<Worker> {
  fullParts ??= Promise.all([unpack("full-worker"), unpack("highs")]).then(([code, highs]) => ({
    address: addressOf(code),
    highs,
  }));
  const { address, highs } = await fullParts;
  const worker = new Worker(address);
  worker.postMessage(highs);
  return worker;
}

async function unpack(part: string): Promise<Blob> {
  if (document.readyState === "loading")
    await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve, { once: true }));
  const binary = atob(textOf(part));
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}
