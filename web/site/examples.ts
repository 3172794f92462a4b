import type { Machine } from "./machines";
import type { Draft } from "./workspace";

const texts = import.meta.glob<string>(["../examples/*", "../../examples/*"], {
  query: "?raw",
  import: "default",
  eager: true,
});

export interface Example extends Partial<Pick<Draft, "processor" | "dialect" | "options">> {
  title: string;
  /** In `web/examples`, or else in the project's `examples`. */
  name: string;
}

const DATA: Example = { title: "Data, macros and repeats", name: "data.s" };

function sum(machine: string): Example {
  return { title: "Add up numbers in a loop", name: `sum-${machine}.s` };
}

function hello(machine: string): Example {
  return { title: "Hello, on Linux", name: `hello-${machine}.s` };
}

const EXAMPLES: Record<string, Example[]> = {
  "8086": [
    { title: "Ask for a name", name: "greet.asm" },
    { title: "Draw in 256 colours", name: "draw.asm" },
    { title: "Add up a table", name: "total.asm" },
    { title: "Bubble sort", name: "sort.asm" },
    { title: "Move about with the arrow keys", name: "walk.asm" },
    { title: "Factorial, with emu8086.inc", name: "factorial.asm", dialect: "emu8086" },
  ],
  s360: [
    { title: "Squares, with ASSIST", name: "squares.hlasm" },
    { title: "Packed decimal and ED", name: "invoice.hlasm" },
    { title: "A macro, and WTO", name: "macro.hlasm" },
  ],
  alis: [
    { title: "Count down", name: "countdown.abc" },
    { title: "Arithmetic on the stack", name: "arithmetic.abc" },
    { title: "Call a routine", name: "call.abc" },
  ],
  arm: [
    sum("arm"),
    { title: "Hello, in ARM and Thumb", name: "hello.s" },
    { title: "With the C preprocessor", name: "defines.S", options: "-DSIDE=9" },
    {
      title: "Blink an LED",
      name: "blink.s",
      processor: "cortex-m4",
      dialect: "Thumb",
      options: "--origin=0x08000000",
    },
  ],
  x86_64: [sum("x86"), hello("x86"), { title: "Intel syntax", name: "length-x86.s", dialect: "Intel" }],
  i686: [sum("x86"), { title: "A boot sector", name: "boot-x86.s", dialect: "Intel" }],
  riscv64: [sum("riscv"), hello("riscv")],
  riscv32: [sum("riscv"), hello("riscv")],
  avr: [sum("avr"), { title: "Blink an LED", name: "blink-avr.s", processor: "atmega328p" }],
  msp430: [
    sum("msp430"),
    { title: "Blink an LED", name: "blink-msp430.s", processor: "msp430g2553", options: "--origin=0xc000" },
  ],
  z80: [sum("z80"), { title: "Hello, on CP/M", name: "hello-z80.asm" }],
  arc: [sum("arc"), { title: "Count a timer's ticks", name: "timer-arc.s" }],
  bpf: [sum("bpf"), { title: "A socket filter", name: "filter-bpf.s" }],
};

/** The project's examples such as `blink-rx.s`, with the options that their own first lines advise. */
function namedAfter(machine: string): Example[] {
  return Object.entries(texts).flatMap(([path, text]) => {
    const [, name, topic, owner] = /^\.\.\/\.\.\/examples\/((\w+)-(\w+)\.\w+)$/.exec(path) ?? [];
    const options = /tenon \w+ (.*)/.exec(text)?.[1]?.match(/(?<= |^)(-m|--origin=|--isa=|--abi=)\S+/g) ?? [];
    return name && topic && owner === machine
      ? [{ title: topic.charAt(0).toUpperCase() + topic.slice(1), name, options: options.join(" ") }]
      : [];
  });
}

export function examplesOf(machine: Machine): Example[] {
  const own = EXAMPLES[machine.id] ?? [sum(machine.id), ...namedAfter(machine.id)];
  return machine.language === "gnu" ? [...own, DATA] : own;
}

export function draftOf(machine: Machine, example: Example): Draft {
  return {
    machine: machine.id,
    name: example.name,
    source: texts[`../examples/${example.name}`] ?? texts[`../../examples/${example.name}`] ?? "",
    processor: example.processor ?? "",
    dialect: example.dialect ?? "",
    options: example.options ?? "",
    files: {},
    breakpoints: [],
  };
}

export function isExample(draft: Draft): boolean {
  return Object.values(texts).includes(draft.source);
}
