import described from "../target/engine/machines.json";
import type { Language } from "./engine/types";

/** A way to write for a machine, and the options that choose it. */
export interface Dialect {
  title: string;
  options: string[];
}

export interface Machine {
  /** Also the folder of its examples. */
  id: string;
  title: string;
  language: Language;
  triple: string;
  /** What starts a comment. */
  comment: string;
  dialects: Dialect[];
  /** The processors are those of a description, unless they are named here. */
  processors?: { description: string; option: string; names?: string[] };
  /** Bytes to try the disassembler on. */
  sample: string;
}

function gnu(id: string, title: string, triple: string, comment: string, option: string, sample: string): Machine {
  const description = { x86_64: "x86", i686: "x86", riscv64: "riscv", riscv32: "riscv" }[id] ?? id;
  const processors = option ? { description, option } : undefined;
  return { id, title, language: "gnu", triple, comment, dialects: [{ title: "GNU", options: [] }], processors, sample };
}

function riscv(bits: number, triple: string): Machine {
  const names = ["i", "im", "imac", "g", "gc", "gcv"].map((extensions) => `rv${bits}${extensions}`);
  return {
    ...gnu(`riscv${bits}`, `RISC-V, ${bits} bits`, triple, "#", "", "13 05 15 00 67 80 00 00"),
    processors: { description: "riscv", option: "-march=", names },
  };
}

const X86_DIALECTS: Dialect[] = [
  { title: "AT&T", options: [] },
  { title: "Intel", options: ["-msyntax=intel", "-mnaked-reg"] },
];

export const PC: Machine = {
  id: "8086",
  title: "8086 with DOS",
  language: "masm",
  triple: "",
  comment: ";",
  dialects: [
    { title: "Automatic", options: [] },
    { title: "MASM 6", options: ["--dialect=masm"] },
    { title: "MASM 5", options: ["--dialect=masm5"] },
    { title: "TASM", options: ["--dialect=tasm"] },
    { title: "emu8086", options: ["--dialect=emu8086"] },
  ],
  sample: "B8 00 4C CD 21",
};

/** These need more than their descriptions say, or are asked for most. */
const FIRST: Machine[] = [
  PC,
  {
    id: "s360",
    title: "System/360",
    language: "hlasm",
    triple: "",
    comment: "*",
    dialects: [{ title: "HLASM, ASSIST", options: [] }],
    processors: { description: "s390", option: "--machine=" },
    sample: "58 30 F0 10 07 FE",
  },
  {
    id: "alis",
    title: "Alis byte code",
    language: "alis",
    triple: "",
    comment: "#",
    dialects: [
      { title: "Automatic", options: [] },
      { title: "Sized", options: ["--alis-set=sized"] },
      { title: "Classic", options: ["--alis-set=classic"] },
    ],
    sample: "01 00",
  },
  {
    ...gnu("arm", "ARM", "arm-none-eabi", "@", "-mcpu=", "0xe2810004 0xe12fff1e"),
    dialects: [
      { title: "ARM", options: [] },
      { title: "Thumb", options: ["-mthumb"] },
    ],
  },
  gnu("aarch64", "AArch64", "aarch64-linux-gnu", "//", "-march=", "0x91001020 0xd65f03c0"),
  { ...gnu("x86_64", "x86-64", "x86_64-linux-gnu", "#", "-march=", "55 48 89 e5 c3"), dialects: X86_DIALECTS },
  { ...gnu("i686", "x86, 32 bits", "i686-linux-gnu", "#", "-march=", "55 89 e5 c3"), dialects: X86_DIALECTS },
  riscv(64, "riscv64-linux-gnu"),
  riscv(32, "riscv32-unknown-elf"),
  gnu("msp430", "MSP430", "msp430-elf", ";", "-mmcu=", "0x5d0c 0x4130"),
  gnu("z80", "Z80", "z80-unknown-coff", ";", "-march=", "3e 04 c9"),
  gnu("s390", "IBM Z", "s390x-linux-gnu", "#", "-march=", "1a 23 07 fe"),
];

export const MACHINES: Machine[] = [
  ...FIRST,
  ...described
    .filter(({ id }) => !FIRST.some((machine) => machine.processors?.description === id))
    .map(({ id, title, triple, comment, option, sample }) => gnu(id, title, triple, comment, option, sample))
    .sort((one, other) => one.title.localeCompare(other.title)),
];

export function machineNamed(id: string): Machine {
  return MACHINES.find((machine) => machine.id === id) ?? PC;
}

export function canRun(machine: Machine): boolean {
  return machine.language !== "gnu";
}

/** The machine whose triple has the longest start in common with one. */
export function machineLike(triple: string): Machine {
  const shared = (machine: Machine) => [...`${machine.triple}\n`].findIndex((letter, at) => letter !== triple[at]);
  return MACHINES.filter((machine) => !canRun(machine)).reduce((best, next) =>
    shared(next) > shared(best) ? next : best,
  );
}
