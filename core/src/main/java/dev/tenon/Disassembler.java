package dev.tenon;

import dev.tenon.assembly.Decoder;
import dev.tenon.command.CodeFile;
import dev.tenon.command.Inspection;
import dev.tenon.command.Machines;
import dev.tenon.disassembly.Targets;
import dev.tenon.format.aout.AoutReader;
import dev.tenon.format.coff.CoffReader;
import dev.tenon.format.elf.ElfReader;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Turns machine code back into text or into values, in memory. An instance is immutable, and any number of threads may use it at once. */
public final class Disassembler {
    private final Inspection inspection;
    private final Targets targets;

    private Disassembler(Inspection inspection) {
        this.inspection = inspection;
        targets = inspection.targets();
    }

    /**
     * A disassembler for a machine.
     *
     * @param triple the target, such as {@code arm-none-eabi}
     * @param options options of the machine, such as {@code -mthumb}
     * @return the disassembler
     * @throws IllegalArgumentException if the target or an option is unknown
     */
    public static Disassembler forTarget(String triple, String... options) {
        Machines machines = new Machines();
        return new Disassembler(new Inspection(machines, triple, Assembler.configure(machines, triple, options)));
    }

    /**
     * Lists bare code.
     *
     * @param address where its first byte is
     * @param code the bytes
     * @return a line for each instruction, with its address, its bytes and its text; and one for each label
     */
    public String list(long address, byte[] code) {
        return inspection.ofCode(code, address);
    }

    /**
     * Decodes bare code into values.
     *
     * @param address where its first byte is
     * @param code the bytes
     * @return the instructions in order, which cover all the bytes: see {@link Instruction#isValid}
     */
    public List<Instruction> decode(long address, byte[] code) {
        return decode(address, code, Integer.MAX_VALUE);
    }

    /**
     * Decodes the start of some bare code into values.
     *
     * @param address where its first byte is
     * @param code the bytes
     * @param most how many instructions to stop after
     * @return the instructions in order
     * @throws IllegalArgumentException if the count is negative
     */
    public List<Instruction> decode(long address, byte[] code, int most) {
        if (most < 0) {
            throw new IllegalArgumentException("the count of instructions is negative");
        }
        return inspection.withDecoder(decoder -> decodeWith(decoder, address, code, most));
    }

    private List<Instruction> decodeWith(Decoder decoder, long address, byte[] code, int most) {
        List<Instruction> instructions = new ArrayList<>();
        int state = decoder.usualState();
        int at = 0;
        while (at < code.length && instructions.size() < most) {
            int size = decoder.sizeAt(code, at, address + at, state);
            boolean isWhole = size > 0 && size <= code.length - at;
            Decoder.Reading reading = isWhole
                    ? decoder.preferred(code, at, address + at, state)
                    : new Decoder.Reading(".byte 0x" + Text.hexDigits(Byte.toUnsignedInt(code[at]), 2), "", 0);
            size = isWhole ? size : 1;
            instructions.add(new Instruction(address + at, size, reading, targets));
            at += size;
        }
        return Collections.unmodifiableList(instructions);
    }

    /**
     * Writes source that assembles to the sections of an ELF file.
     *
     * @param object an object or an executable
     * @return the source
     * @throws IllegalArgumentException if the file is damaged, or is for another machine
     */
    public String source(byte[] object) {
        try {
            CodeFile file = ElfReader.isOne(object) || CoffReader.of(object) != null || AoutReader.of(object) != null
                    ? CodeFile.read(new SourceFile("object", object))
                    : null;
            if (file == null) {
                throw new FatalError(Problem.FILE, "this is not an ELF, COFF or a.out file");
            }
            return inspection.ofFile(file, true);
        } catch (FatalError error) {
            throw new IllegalArgumentException(error.reason(), error);
        }
    }
}
