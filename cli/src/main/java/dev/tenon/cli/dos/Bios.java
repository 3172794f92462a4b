package dev.tenon.cli.dos;

import static dev.tenon.cli.dos.State.AH;
import static dev.tenon.cli.dos.State.AX;
import static dev.tenon.cli.dos.State.BH;
import static dev.tenon.cli.dos.State.BP;
import static dev.tenon.cli.dos.State.BX;
import static dev.tenon.cli.dos.State.CH;
import static dev.tenon.cli.dos.State.CX;
import static dev.tenon.cli.dos.State.DH;
import static dev.tenon.cli.dos.State.DX;
import static dev.tenon.cli.dos.State.ES;
import static dev.tenon.cli.dos.State.ZERO;

import java.time.LocalTime;

/** The BIOS calls for text, keys and time. The switches are the BIOS's own lists of functions. */
final class Bios {
    private static final int TEXT_MODE = 3;
    private static final int MONOCHROME_MODE = 7;
    private static final int USUAL_CURSOR = 0x0607;
    private static final int HIDDEN_CURSOR = 0x2000;
    private static final int GREY = 7;
    private static final int BRIGHT = 8;
    private static final int BACKGROUND_SHIFT = 4;
    private static final double TICKS_PER_SECOND = 1_193_182 / 65_536.0;
    private static final double NANOS_PER_SECOND = 1e9;

    /** A terminal's number for each of the PC's colours. */
    private static final String COLOURS = "04261537";

    /** The characters of the keys, in the order of their scan codes. */
    private static final String KEYS = "\0\0331234567890-=\b\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0\0\0 ";

    private static final String SHIFTED_KEYS = "\0\0!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:\"~\0|ZXCVBNM<>?";

    private final State state;
    private final Console console;
    private int cursorShape = USUAL_CURSOR;

    Bios(State state, Console console) {
        this.state = state;
        this.console = console;
    }

    void video() {
        int al = half(AX);
        switch (half(AH)) {
            case 0x00 -> {
                if (al > TEXT_MODE && al != MONOCHROME_MODE) {
                    throw Stop.unsupported("the graphics mode %Xh of INT 10h".formatted(al));
                }
                console.scroll(0, 0, Console.ROWS, Console.COLUMNS, 0);
                console.moveTo(0, 0);
            }
            case 0x01 -> {
                cursorShape = state.registers[CX];
                console.control((cursorShape & HIDDEN_CURSOR) != 0 ? "\033[?25l" : "\033[?25h");
            }
            case 0x02 -> console.moveTo(half(DH), half(DX));
            case 0x03 -> {
                state.registers[DX] = console.row << Byte.SIZE | console.column;
                state.registers[CX] = cursorShape;
            }
            case 0x06, 0x07 -> console.scroll(half(CH), half(CX), half(DH), half(DX), half(AH) == 0x06 ? al : -al);
            case 0x08 -> state.registers[AX] = GREY << Byte.SIZE | console.characterAtCursor();
            case 0x09, 0x0A -> console.stamp(al, state.registers[CX], half(AH) == 0x09 ? colours(half(BX)) : "");
            case 0x0E -> console.write(al);
            case 0x0F -> {
                state.registers[AX] = Console.COLUMNS << Byte.SIZE | TEXT_MODE;
                state.setRegister(BH, false, 0);
            }
            case 0x13 -> writeString((al & 2) != 0);
            default -> throw unsupported(0x10);
        }
    }

    void keyboard() {
        switch (half(AH)) {
            case 0x00, 0x10 -> state.registers[AX] = withScanCode(console.key());
            case 0x01, 0x11 -> {
                state.set(ZERO, !console.hasKey());
                state.registers[AX] = state.has(ZERO) ? state.registers[AX] : withScanCode(console.peek());
            }
            // No shift key is ever held.
            case 0x02 -> state.setRegister(AX, false, 0);
            default -> throw unsupported(0x16);
        }
    }

    void clock(LocalTime now) {
        if (half(AH) != 0) {
            throw unsupported(0x1A);
        }
        int ticks = (int) (now.toNanoOfDay() / NANOS_PER_SECOND * TICKS_PER_SECOND);
        state.setRegister(CX, true, ticks >> Short.SIZE);
        state.setRegister(DX, true, ticks);
        state.setRegister(AX, false, 0);
    }

    Stop unsupported(int interrupt) {
        return Stop.unsupported("INT %02Xh with AH=%02Xh".formatted(interrupt, half(AH)));
    }

    private void writeString(boolean hasColours) {
        console.moveTo(half(DH), half(DX));
        for (int i = 0; i < state.registers[CX]; i++) {
            int offset = state.registers[BP] + i * (hasColours ? 2 : 1);
            console.control(colours(hasColours ? state.read(state.segments[ES], offset + 1, false) : half(BX)));
            console.write(state.read(state.segments[ES], offset, false));
        }
        console.control("\033[0m");
    }

    private static String colours(int attribute) {
        return "\033[" + ((attribute & BRIGHT) != 0 ? "9" : "3") + COLOURS.charAt(attribute & GREY) + ";4"
                + COLOURS.charAt(attribute >> BACKGROUND_SHIFT & GREY) + "m";
    }

    private static int withScanCode(int key) {
        return Math.max(0, Math.max(KEYS.indexOf(key), SHIFTED_KEYS.indexOf(key))) << Byte.SIZE | key;
    }

    private int half(int register) {
        return state.register(register, false);
    }
}
