// Files that are opened, and files that are downloaded.
import { element } from "./dom";
import type { Engine } from "./engine/engine";
import { canRun, type Machine, machineLike, MACHINES } from "./machines";
import { type Draft, jobOf, toBase64 } from "./workspace";

/** The endings of files that a source includes or reads. */
const BESIDE = /\.(inc|mac|cpy|equ|h|txt|dat|in|bin)$/i;

const FORMATS: Record<string, string> = {
  o: "Object file",
  obj: "Object file",
  bin: "Bare bytes",
  hex: "Intel HEX",
  com: "DOS program",
  exe: "DOS program",
  alisbc: "Byte code",
};

/** Its message is for the user. */
export class Unreadable extends Error {}

export function describeFormat(ending: string): string {
  return FORMATS[ending] ?? ending;
}

export function renamed(name: string, ending: string): string {
  return `${name.replace(/\.[^.]*$/, "")}.${ending}`;
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

/** The first of the files that is no include or data is the source. With none such, they join the present draft. */
export async function open(engine: Engine, chosen: File[], present: Draft, current: Machine): Promise<Draft> {
  const main = chosen.find((file) => !BESIDE.test(file.name));
  const files: Draft["files"] = main ? {} : { ...present.files };
  for (const file of chosen.filter((other) => other !== main)) {
    files[file.name] = toBase64(await bytesOf(file));
  }
  if (!main) {
    return { ...present, files };
  }
  const bytes = await bytesOf(main);
  const source = textOf(main.name, bytes);
  const guess = await engine.call("guess", main.name, bytes);
  const draft = { name: main.name, source, processor: "", dialect: "", options: "", files, breakpoints: [] };
  if (guess.isRefused) {
    return { ...present, ...draft };
  }
  if (guess.language !== "gnu") {
    return { ...draft, machine: (MACHINES.find((machine) => machine.language === guess.language) ?? current).id };
  }
  const machine = machineLike(guess.triple);
  const options = guess.triple === "" || guess.triple === machine.triple ? "" : `--target=${guess.triple}`;
  const guessed = { ...draft, machine: machine.id, options };
  if (guess.triple !== "" || canRun(current)) {
    return guessed;
  }
  // Source that shows no machine is ARM's to the command. Here the machine that is chosen may suit it better.
  const kept = { ...draft, machine: current.id };
  return (await countErrors(engine, guessed)) < (await countErrors(engine, kept)) ? guessed : kept;
}

async function countErrors(engine: Engine, draft: Draft): Promise<number> {
  const { reports } = await engine.call("assemble", jobOf(draft));
  return reports.filter((report) => report.severity === "error").length;
}

function textOf(name: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Unreadable(`${name} is not text in UTF-8. Save it as that, and open it again.`);
  }
}
