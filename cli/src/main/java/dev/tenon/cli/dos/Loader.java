package dev.tenon.cli.dos;

import static dev.tenon.cli.dos.State.CS;
import static dev.tenon.cli.dos.State.PARAGRAPH;
import static dev.tenon.cli.dos.State.SP;
import static dev.tenon.cli.dos.State.SS;
import static dev.tenon.cli.dos.State.WORD;
import static dev.tenon.cli.dos.State.address;

import dev.tenon.format.dos.DosFile;
import dev.tenon.source.Bytes;
import dev.tenon.source.FatalError;
import dev.tenon.source.Text;
import java.util.Arrays;
import java.util.List;

/** Puts a .com or an .exe file in memory behind its program segment prefix, as DOS does. */
final class Loader {
    static final int PREFIX_PARAGRAPH = 0x0800;

    private static final int MEMORY_END = 0xA000;
    private static final int CALL_EXIT = 0x20CD;
    private static final int COMMAND_TAIL = 0x80;
    private static final int LONGEST_TAIL = 126;

    /** The words of an .exe file's header, by their places. */
    private static final int LAST_PAGE = 1;

    private static final int PAGES = 2;
    private static final int RELOCATIONS = 3;
    private static final int HEADER_PARAGRAPHS = 4;
    private static final int EXTRA_PARAGRAPHS = 5;
    private static final int STACK_PARAGRAPH = 7;
    private static final int STACK_OFFSET = 8;
    private static final int ENTRY_OFFSET = 10;
    private static final int ENTRY_PARAGRAPH = 11;
    private static final int RELOCATION_TABLE = 12;

    private Loader() {}

    /** Returns the address that the program's own addresses are counted from. */
    static int load(State state, byte[] file, List<String> arguments) {
        state.write(PREFIX_PARAGRAPH, 0, true, CALL_EXIT);
        state.write(PREFIX_PARAGRAPH, Short.BYTES, true, MEMORY_END);
        byte[] tail = Text.encode((arguments.isEmpty() ? "" : " " + String.join(" ", arguments)) + "\r");
        if (tail.length - 1 > LONGEST_TAIL) {
            throw new FatalError("DOS passes a program at most " + LONGEST_TAIL + " characters of arguments");
        }
        state.write(PREFIX_PARAGRAPH, COMMAND_TAIL, false, tail.length - 1);
        System.arraycopy(tail, 0, state.memory, address(PREFIX_PARAGRAPH, COMMAND_TAIL + 1), tail.length);
        Arrays.fill(state.segments, PREFIX_PARAGRAPH);
        if (DosFile.isExe(file)) {
            return loadExe(state, file);
        }
        if (file.length > WORD - DosFile.COM_ORIGIN) {
            throw new FatalError("this is too large for a .com file");
        }
        System.arraycopy(file, 0, state.memory, address(PREFIX_PARAGRAPH, DosFile.COM_ORIGIN), file.length);
        state.ip = DosFile.COM_ORIGIN;
        // A return then goes to the start of the prefix, which ends the program.
        state.push(0);
        return address(PREFIX_PARAGRAPH, 0);
    }

    private static int loadExe(State state, byte[] file) {
        int paragraph = PREFIX_PARAGRAPH + DosFile.COM_ORIGIN / PARAGRAPH;
        int start = field(file, HEADER_PARAGRAPHS) * PARAGRAPH;
        int unused = field(file, LAST_PAGE) == 0 ? 0 : DosFile.PAGE - field(file, LAST_PAGE);
        int size = Math.min(file.length, field(file, PAGES) * DosFile.PAGE - unused) - start;
        if (size < 0 || paragraph + size / PARAGRAPH + field(file, EXTRA_PARAGRAPHS) >= MEMORY_END) {
            throw new FatalError(size < 0 ? "this .exe file is damaged" : "the program needs more than DOS's 640 KiB");
        }
        System.arraycopy(file, start, state.memory, address(paragraph, 0), size);
        for (int i = 0; i < field(file, RELOCATIONS); i++) {
            int entry = field(file, RELOCATION_TABLE) + i * Integer.BYTES;
            int where = paragraph + word(file, entry + Short.BYTES);
            state.write(where, word(file, entry), true, state.read(where, word(file, entry), true) + paragraph);
        }
        state.segments[SS] = (paragraph + field(file, STACK_PARAGRAPH)) & WORD;
        state.registers[SP] = field(file, STACK_OFFSET);
        state.segments[CS] = (paragraph + field(file, ENTRY_PARAGRAPH)) & WORD;
        state.ip = field(file, ENTRY_OFFSET);
        return address(paragraph, 0);
    }

    private static int field(byte[] file, int place) {
        return word(file, place * Short.BYTES);
    }

    private static int word(byte[] file, int at) {
        if (at + Short.BYTES > file.length) {
            throw new FatalError("this .exe file is damaged");
        }
        return (int) Bytes.get(file, at, Short.BYTES, false);
    }
}
