import { Zip, type ZipInputFile } from "fflate";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const DEFLATE = 8;
/** Around its deflated data, gzip has a header, and then a checksum and the size. */
const GZIP = { header: 10, trailer: 8 };

/** A zip of XML files, each given in pieces, which are taken in order. Their date is fixed. */
export async function zipOf(files: Record<string, Iterable<string>>): Promise<Uint8Array> {
  const chunks: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as BlobPart);
  });
  for (const [filename, pieces] of Object.entries(files)) {
    const gzip = await gzipOf(pieces);
    const trailer = new DataView(gzip.buffer, gzip.length - GZIP.trailer);
    const [crc, size] = [trailer.getInt32(0, true), trailer.getUint32(4, true)];
    const entry: ZipInputFile = { filename, crc, size, compression: DEFLATE, mtime: new Date(2000, 0, 1) };
    zip.add(entry);
    entry.ondata?.(null, gzip.subarray(GZIP.header, -GZIP.trailer), true);
  }
  zip.end();
  return joined(chunks);
}

/** The platform compresses one piece, natively and on another thread, while the next is made. */
async function gzipOf(pieces: Iterable<string>): Promise<Uint8Array<ArrayBuffer>> {
  const { writable, readable } = new CompressionStream("gzip");
  const chunks: BlobPart[] = [];
  const drained = readable.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  const writer = writable.getWriter();
  const encoder = new TextEncoder();
  let written = writer.write(encoder.encode(DECLARATION));
  for (const piece of pieces) {
    const bytes = encoder.encode(piece);
    await written;
    written = writer.write(bytes);
  }
  await Promise.all([written, writer.close(), drained]);
  return joined(chunks);
}

async function joined(chunks: BlobPart[]): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
