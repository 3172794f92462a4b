// For every file in examples/ and cases/, the page's engine, in Chromium, gives what the command gives.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { encoded, filesIn, gnuCases, mainframeCases } from "./cases.js";
import { startCommand } from "./command.js";
import { start } from "./playground.js";

const site = await start();
const command = startCommand();
after(() => site.stop().finally(command.stop));
const visitor = await site.visit();
const engine = await visitor.engine();

function commandFor({ name, language, triple, options }, format) {
  if (format === "o") {
    // Debugging information names the working directory, which in the page is a dot.
    return ["as", `--target=${triple}`, `--debug-prefix-map=${command.folder}=.`, ...options, name];
  }
  const named = { hex: ["--format=ihex"], alisbc: [] }[format] ?? [`--format=${format}`];
  const machine = language === "gnu" ? [`--target=${triple}`] : [];
  return ["build", ...named, ...machine, ...(language === "masm" ? [] : [`--dialect=${language}`]), ...options, name];
}

/** Some options of `as`, and some ways to shorten them, mean something else to `build`. */
async function suitsBuild({ triple, options }) {
  const words = ["build", "--format=bin", `--target=${triple}`, ...options, "t.s"];
  return options.length === 0 || (await command.run(words, { "t.s": ".byte 1\n" })).content !== undefined;
}

/** Why a file cannot be read is for the system to say, or for the page. */
function withoutHostsReason(report) {
  return { ...report, message: report.message.replace(/^(cannot read '.*'): .*/, "$1") };
}

/** Gives the number of files that were written. */
async function compare(job, formats) {
  const assembled = await engine("assemble", encoded(job));
  assert.doesNotMatch(JSON.stringify(assembled.reports), /internal error/, job.title);
  const written = [];
  for (const format of formats.filter((format, at) => at === 0 || assembled.formats?.includes(format))) {
    const [ours, theirs] = await Promise.all([
      assembled.isRefused ? assembled : engine("write", format),
      command.run(commandFor(job, format), job.files),
    ]);
    if (theirs.content === undefined && format !== formats[0] && job.language === "gnu" && !(await suitsBuild(job))) {
      return written.length;
    }
    assert.equal(ours.content, theirs.content, `${job.title}: .${format}`);
    if (format === formats[0]) {
      assert.deepEqual(ours.reports?.map(withoutHostsReason), theirs.reports?.map(withoutHostsReason), job.title);
    }
    if (theirs.content !== undefined && format !== "hex") {
      written.push(Buffer.from(theirs.content, "base64"));
    }
  }
  for (const { hex, line } of assembled.rows ?? []) {
    const bytes = Buffer.from(hex, "hex");
    const isWritten = bytes.every((byte) => byte === 0) || written.some((file) => file.includes(bytes));
    assert.ok(isWritten || !assembled.formats.includes("bin"), `${job.title}: line ${line} shows ${hex}`);
  }
  return written.length;
}

async function compareAll(jobs, formats) {
  const failures = [];
  let written = 0;
  for (const job of jobs) {
    written += await compare(job, formats).catch((failure) => {
      failures.push(failure.message.slice(0, 900));
      return 0;
    });
  }
  assert.equal(failures.join("\n\n"), "");
  assert.ok(jobs.length > 0 && (written > 0 || jobs.length < 10));
}

for (const [name, content] of Object.entries(filesIn("cases", /\.txt$/))) {
  test(`cases/${name}`, () => compareAll(gnuCases(name, content), ["o", "bin"]));
}

for (const [name, content] of Object.entries(filesIn("cases/mainframe", /\.txt$/))) {
  test(`cases/mainframe/${name}`, () => compareAll(mainframeCases(content), ["obj", "bin"]));
}

function jobsIn(folder, ending, language) {
  const files = filesIn(folder, /\.(asm|inc|hlasm)$/);
  const names = Object.keys(files).filter((name) => name.endsWith(ending));
  return names.map((name) => ({ title: name, name, files, language, triple: "", options: [] }));
}

test("cases/dos", () => compareAll(jobsIn("cases/dos", ".asm", "masm"), ["exe", "com", "obj", "bin", "hex"]));

test("cases/mainframe", () => compareAll(jobsIn("cases/mainframe", ".hlasm", "hlasm"), ["obj", "bin", "hex"]));

// TeaVM has arithmetic of its own for big numbers, which has differed from the JDK's.
test("random floating-point constants", () => {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const constant = () => {
    const alphabet = pick(["0123456789", "9999999995", "1000000005"]);
    const digits = Array.from({ length: 1 + below(38) }, () => pick(alphabet)).join("");
    const type = pick(["E", "D", "L", "EB", "DB", "LB", "ED", "DD", "LD"]);
    return ` DC ${type}'${pick(["", "-"])}1.${digits}E${below(60) - 30}'\n`.replace("1.9", "9.9");
  };
  const files = { "t.hlasm": Buffer.from(`${Array.from({ length: 2000 }, constant).join("")} END\n`) };
  return compare({ title: "floats", name: "t.hlasm", files, language: "hlasm", triple: "", options: [] }, ["bin"]).then(
    (written) => assert.equal(written, 1),
  );
});

test("examples, opened and downloaded in the page", async () => {
  const usualFormats = { gnu: "o", masm: "exe", hlasm: "obj", alis: "alisbc" };
  for (const [name, buffer] of Object.entries(filesIn("examples", /./))) {
    await visitor.open({ name, mimeType: "text/plain", buffer });
    // The options are those that the example's own first lines advise.
    const advised = /tenon \w+ (.*)/.exec(buffer)?.[1].match(/(?<= |^)(-m|--target|--isa|--abi)\S+/g) ?? [];
    const guessed = await visitor.page.inputValue("#options");
    await visitor.page.fill("#options", [guessed, ...advised].join(" "));
    await visitor.settle();
    assert.match(await visitor.text("#status"), /bytes/, name);
    const format = usualFormats[await visitor.page.getAttribute("body", "data-language")];
    const words = format === "o" ? ["as", `--target=${await tripleOf(name, buffer)}`, ...advised] : ["build"];
    const source = name.endsWith(".S")
      ? execFileSync("gcc", ["-E", "-xassembler-with-cpp", "-"], { input: buffer })
      : buffer;
    const { content } = await command.run([...words, name], { [name]: source });
    assert.equal((await visitor.download(format)).toString("base64"), content, name);
  }
});

test("the C preprocessor, with a header, options and an error", async () => {
  const header = "#pragma once\n#define TWICE(x) ((x) * 2)\n#define NAME(a) #a\n";
  const source =
    '#include "a.h"\n1: mov r0, #TWICE(N) // why\n b 1b\n.ascii NAME(é)\n#if N > 5\n#error large\n#endif\n';
  const files = { "t.S": Buffer.from(source), "a.h": Buffer.from(header) };
  const job = (number) => ({
    name: "t.S",
    files,
    language: "gnu",
    triple: "arm-none-eabi",
    options: [`-DN=${number}`],
  });
  const { rows } = await engine("assemble", encoded(job(3)));
  assert.deepEqual(
    rows.map(({ line, hex }) => `${line} ${hex.toLowerCase()}`),
    ["2 0600a0e3", "3 fdffffea", "4 c3a9"],
  );
  const { reports } = await engine("assemble", encoded(job(6)));
  assert.deepEqual(
    reports.map(({ line, severity }) => [line, severity]),
    [[6, "error"]],
  );
});

// TeaVM has regular expressions of its own. No GCC is installed for the Z80, so the command uses the same preprocessor.
test("what the preprocessor must leave alone", async () => {
  const source = String.raw`# it's a comment
#define JOIN(a, b) a##b
#define TEXT(...) #__VA_ARGS__ /* a comment
  of two lines */
#define LONG 1 + \
  0x10
#if defined(__ASSEMBLER__) && LONG == 17
JOIN(la, bel): .ascii TEXT(a, "b"), "LONG \" // \\", "café"
1: .byte LONG, 'x', __LINE__, 0b101, 0ffh
#else
  it's skipped
#endif
  jr 1b
  .word label, $
  .float 1.5, .25
`;
  const files = { "t.S": Buffer.from(source) };
  const job = { title: "t.S", name: "t.S", files, language: "gnu", triple: "z80-unknown-elf", options: [] };
  assert.equal(await compare(job, ["bin"]), 1);
});

test("a listing is shown as what was printed", async () => {
  const files = { "t.s": Buffer.from("\tnop\n") };
  const job = { name: "t.s", files, language: "gnu", triple: "x86_64-linux-gnu", options: ["-aln"] };
  assert.equal((await engine("assemble", encoded(job))).printed, "   1 0000 90       \t\tnop\n");
});

function tripleOf(name, buffer) {
  return visitor.page.evaluate(
    async ([name, bytes]) => (await window.callEngine("guess", name, Uint8Array.from(bytes))).triple || "arm-none-eabi",
    [name, [...buffer]],
  );
}

async function run(job) {
  await engine("assemble", encoded(job));
  assert.deepEqual((await engine("load")).reports, undefined, job.title);
  await engine("aim", "run");
  while ((await engine("advance", false)).pause === "slice");
  return engine("view", "");
}

const words = (text) => text.split(/\s+/).filter(Boolean);

test("the programs of cases/dos print what they must", async () => {
  const others = filesIn("cases/dos", /\.(in|out)$/);
  const jobs = jobsIn("cases/dos", ".asm", "masm").filter(({ name }) => !others[name.replace(".asm", ".in")]);
  assert.ok(jobs.length > 20);
  for (const job of jobs) {
    const wanted = others[job.name.replace(".asm", ".out")].toString("latin1");
    const included = Object.entries(job.files).filter(([name]) => name === job.name || name.endsWith(".inc"));
    const { output } = await run({ ...job, files: Object.fromEntries(included) });
    // Other characters are shown as a PC's screen shows them.
    const ascii = (text) => words(text.replace(/[^\s!-~]/g, ""));
    assert.deepEqual(ascii(output), ascii(wanted), job.name);
  }
});

test("the mainframe programs that need no input print what they must", async () => {
  const jobs = mainframeCases(filesIn("cases/mainframe", /running/)["running.txt"]).filter(
    ({ hasOtherOptions, expectations }) =>
      !hasOtherOptions && expectations.length > 0 && expectations.every((line) => /^(out|status): [^\\]*$/.test(line)),
  );
  assert.ok(jobs.length > 10);
  for (const job of jobs) {
    const said = (word) =>
      job.expectations.filter((line) => line.startsWith(word)).map((line) => line.slice(word.length));
    const wanted = Buffer.from(said("out: ").join(""), "latin1").toString().replace(/[~_]/g, " ");
    const { output, status } = await run(job);
    assert.deepEqual([words(output), status], [words(wanted), Number(said("status: ")[0] ?? 0)], job.title);
  }
});

test("a mainframe program can ask for the date", async () => {
  const source =
    "P CSECT\n LR 12,15\n LR 11,14\n USING P,12\n TIME DEC\n LR 15,1\n SRL 15,16\n N 15,MASK\n BR 11\nMASK DC F'255'\n END\n";
  const files = { t: Buffer.from(source) };
  const { status } = await run({ title: "date", name: "t", files, language: "hlasm", triple: "", options: [] });
  // The date is packed, as 0CYYDDDF.
  assert.equal(status, parseInt(String(new Date().getFullYear() % 100), 16));
});
