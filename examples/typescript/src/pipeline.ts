// A pipeline that streams through Idem: JSON Lines in, and their IDs out, in order and in bounded memory.
//   node examples/typescript/dist/pipeline.js < events.jsonl
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { createClient, type Rejection } from "@idem/client";

const events = createClient({ url: process.env.IDEM_URL, token: process.env.IDEM_TOKEN }).jsonText();
const onInvalid = ({ index, message }: Rejection): void => console.error(`line ${index + 1}: ${message}`);

async function* ids(): AsyncGenerator<string, void> {
  for await (const id of events.stream(createInterface(process.stdin), { onInvalid })) yield `${id}\n`;
}
await pipeline(ids, process.stdout);
