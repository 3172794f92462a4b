// Reads the files in cases/, whose forms docs/testing.md and the files themselves describe.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./playground.js";

export function filesIn(folder, pattern) {
  const names = readdirSync(join(ROOT, folder)).filter((name) => pattern.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(ROOT, folder, name))]));
}

/** The text has one character for each byte, since a case need not be UTF-8. */
function casesIn(content) {
  return content
    .toString("latin1")
    .split(/(?<=^|\n)== /)
    .slice(1)
    .map((text) => {
      const [head, ...lines] = text.replace(/\n$/, "").split("\n");
      const [title, options = ""] = Buffer.from(head, "latin1")
        .toString()
        .split(/\|(.*)/);
      const isExpectation = (line) => line.startsWith("=> ");
      return {
        title,
        options: options.split(" ").filter(Boolean),
        source: lines.filter((line) => !isExpectation(line)).join("\n") + "\n",
        expectations: lines.filter(isExpectation).map((line) => line.slice(3)),
      };
    });
}

export function gnuCases(name, content) {
  const machine = name.replace(/[-.].*/, "");
  const byName = /^(arm|language|departures)$/.test(machine) ? "arm-none-eabi" : `${machine}-linux-gnu`;
  const usual = /^target: (.*)/.exec(content)?.[1] ?? byName;
  return casesIn(content).map(({ title, options, source }) => {
    const named = /^--target=(.*)/.exec(options[0] ?? "")?.[1];
    const files = { "t.s": Buffer.from(source, "latin1") };
    return {
      title,
      name: "t.s",
      files,
      language: "gnu",
      triple: named ?? usual,
      options: options.slice(named ? 1 : 0),
    };
  });
}

export function mainframeCases(content) {
  return casesIn(content).map(({ title, options, source, expectations }) => {
    const [main, ...members] = source.split(/^--- /m);
    const framed = main.includes("--\n")
      ? `P CSECT\n LR 12,15\n LR 11,14\n USING P,12\n${main.replace("--\n", " SR 15,15\n BR 11\n")}`
      : main;
    const texts = [["t.hlasm", /^\S* +END\b/m.test(framed) ? framed : `${framed} END\n`]].concat(
      members.map((member) => member.split(/\n(.*)/s)),
    );
    return {
      title,
      name: "t.hlasm",
      files: Object.fromEntries(texts.map(([name, text]) => [name, Buffer.from(text, "latin1")])),
      language: "hlasm",
      triple: "",
      options: options.filter((option) => /^(--machine|--code-page|--sysparm|-I)/.test(option)),
      hasOtherOptions: options.some((option) => !/^(--machine|--code-page|--sysparm|-I)/.test(option)),
      expectations,
    };
  });
}

/** What the page's worker is sent. */
export function encoded({ name, files, language, triple, options }) {
  const texts = Object.entries(files).map(([file, content]) => [file, content.toString("base64")]);
  return { name, files: Object.fromEntries(texts), language, triple, options };
}
