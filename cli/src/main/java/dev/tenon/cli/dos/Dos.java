package dev.tenon.cli.dos;

import static dev.tenon.cli.dos.State.AH;
import static dev.tenon.cli.dos.State.AX;
import static dev.tenon.cli.dos.State.BX;
import static dev.tenon.cli.dos.State.BYTE;
import static dev.tenon.cli.dos.State.CARRY;
import static dev.tenon.cli.dos.State.CX;
import static dev.tenon.cli.dos.State.DI;
import static dev.tenon.cli.dos.State.DS;
import static dev.tenon.cli.dos.State.DX;
import static dev.tenon.cli.dos.State.ES;
import static dev.tenon.cli.dos.State.WORD;
import static dev.tenon.cli.dos.State.ZERO;

import dev.tenon.source.Bytes;
import dev.tenon.source.CodePage437;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** The functions of INT 21h. The switches are DOS's own list of them. */
final class Dos {
    private static final int VERSION = 5;
    private static final int DRIVE_C = 2;
    private static final int STANDARD_ERROR = 2;
    private static final int LONGEST_NAME = 128;
    private static final int LONGEST_LINE = 126;
    private static final int NANOS_PER_HUNDREDTH = 10_000_000;
    private static final int DAYS = 7;
    private static final int ACCESS_BITS = 7;

    private final State state;
    private final Console console;
    private final DosFiles files;
    private final Consumer<byte[]> errors;

    /** What is left of the line that standard input is being read from. */
    private final Deque<Byte> typed = new ArrayDeque<>();

    Dos(State state, Console console, DosFiles files, Consumer<byte[]> errors) {
        this.state = state;
        this.console = console;
        this.files = files;
        this.errors = errors;
    }

    void call(Clock clock) {
        int function = half(AH);
        int vector = half(AX) * Integer.BYTES;
        switch (function) {
            case 0x00 -> throw Stop.exit(0);
            case 0x01, 0x02, 0x06, 0x07, 0x08, 0x09, 0x0A, 0x0B -> console(function);
            // Keys that wait in a stream were meant for the program, so none is thrown away.
            case 0x0C -> console(half(AX));
            case 0x19 -> state.setRegister(AX, false, DRIVE_C);
            case 0x25 -> {
                state.write(0, vector, true, state.registers[DX]);
                state.write(0, vector + Short.BYTES, true, state.segments[DS]);
            }
            case 0x2A -> {
                LocalDateTime now = LocalDateTime.now(clock);
                state.registers[CX] = now.getYear();
                state.registers[DX] = now.getMonthValue() << Byte.SIZE | now.getDayOfMonth();
                state.setRegister(AX, false, now.getDayOfWeek().getValue() % DAYS);
            }
            case 0x2C -> {
                LocalTime now = LocalTime.now(clock);
                state.registers[CX] = now.getHour() << Byte.SIZE | now.getMinute();
                state.registers[DX] = now.getSecond() << Byte.SIZE | now.getNano() / NANOS_PER_HUNDREDTH;
            }
            case 0x30 -> state.registers[AX] = VERSION;
            case 0x35 -> {
                state.registers[BX] = state.read(0, vector, true);
                state.segments[ES] = state.read(0, vector + Short.BYTES, true);
            }
            case 0x4C -> throw Stop.exit(half(AX));
            case 0x51, 0x62 -> state.registers[BX] = Loader.PREFIX_PARAGRAPH;
            default -> callWithCarry(function);
        }
    }

    private void console(int function) {
        switch (function) {
            case 0x01 -> print(console.key());
            case 0x02 -> print(half(DX));
            case 0x06 -> {
                if (half(DX) == BYTE) {
                    state.set(ZERO, !console.hasKey());
                    state.setRegister(AX, false, state.has(ZERO) ? 0 : console.key());
                } else {
                    print(half(DX));
                }
            }
            case 0x07, 0x08 -> state.setRegister(AX, false, console.key());
            case 0x09 -> printString();
            case 0x0A -> readLine();
            default -> state.setRegister(AX, false, function == 0x0B && console.hasKey() ? BYTE : 0);
        }
    }

    /** DOS leaves the last character that it printed in AL. */
    private void print(int character) {
        console.write(character);
        state.setRegister(AX, false, character);
    }

    private void printString() {
        byte[] text = load(DS, state.registers[DX], WORD, '$');
        if (text.length == WORD) {
            throw Stop.fault(
                    "the string at DS:DX has no '$' to end it\nend it with '$', and see that DS points to the data");
        }
        for (byte character : text) {
            console.write(Byte.toUnsignedInt(character));
        }
        state.setRegister(AX, false, '$');
    }

    /** The buffer holds its room, the count of what was typed, and then that with its Enter. */
    private void readLine() {
        int buffer = state.registers[DX];
        int room = state.read(state.segments[DS], buffer, false);
        if (room > 0) {
            byte[] line = console.line(room - 1, true);
            console.write('\r');
            state.write(state.segments[DS], buffer + 1, false, line.length);
            store(buffer + 2, line);
            store(buffer + 2 + line.length, new byte[] {'\r'});
        }
    }

    /** These set the carry when they fail, and then AX says why. */
    private void callWithCarry(int function) {
        try {
            state.setRegister(AX, true, fileCall(function));
            state.set(CARRY, false);
        } catch (DosFiles.Failure | IOException | InvalidPathException e) {
            state.registers[AX] = e instanceof DosFiles.Failure failure ? failure.code : DosFiles.ACCESS_DENIED;
            state.set(CARRY, true);
        }
    }

    private int fileCall(int function) throws DosFiles.Failure, IOException {
        int handle = state.registers[BX];
        switch (function) {
            case 0x39 -> files.makeFolder(name());
            case 0x3A, 0x41 -> files.delete(name(), function == 0x3A);
            case 0x3C, 0x5B -> {
                return files.create(name(), function == 0x5B);
            }
            case 0x3D -> {
                return files.open(name(), half(AX) & ACCESS_BITS);
            }
            case 0x3E -> {
                if (handle >= DosFiles.FIRST_HANDLE) {
                    files.close(handle);
                }
            }
            case 0x3F -> {
                byte[] bytes = handle <= STANDARD_ERROR
                        ? readTyped(state.registers[CX])
                        : files.read(handle, state.registers[CX]);
                store(state.registers[DX], bytes);
                return bytes.length;
            }
            case 0x40 -> {
                write(handle, load(DS, state.registers[DX], state.registers[CX], -1));
                return state.registers[CX];
            }
            case 0x42 -> {
                int place = (int) files.seek(handle, half(AX), state.registers[CX] << Short.SIZE | state.registers[DX]);
                state.setRegister(DX, true, place >> Short.SIZE);
                return place;
            }
            // A program has all the memory there is, and may give up what it likes.
            case 0x4A -> {}
            case 0x56 -> files.rename(name(), nameAt(ES, state.registers[DI]));
            default -> throw Stop.unsupported("INT 21h with AH=%02Xh".formatted(function));
        }
        return state.registers[AX];
    }

    private void write(int handle, byte[] bytes) throws DosFiles.Failure, IOException {
        if (handle > STANDARD_ERROR) {
            files.write(handle, bytes);
        } else if (handle == STANDARD_ERROR) {
            console.flush();
            errors.accept(bytes);
        } else {
            for (byte character : bytes) {
                console.write(Byte.toUnsignedInt(character));
            }
        }
    }

    /** As from DOS's console, a read gives at most one line, which ends in CR LF. */
    private byte[] readTyped(int most) {
        if (typed.isEmpty() && most > 0 && console.peek() != Console.END) {
            for (byte character : console.line(console.isTerminal() ? LONGEST_LINE : WORD, console.isTerminal())) {
                typed.add(character);
            }
            typed.addAll(List.of((byte) '\r', (byte) '\n'));
            (console.isTerminal() ? "\r\n" : "").chars().forEach(console::write);
        }
        byte[] bytes = new byte[Math.min(most, typed.size())];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = typed.remove();
        }
        return bytes;
    }

    private String name() {
        return nameAt(DS, state.registers[DX]);
    }

    private String nameAt(int segment, int offset) {
        StringBuilder name = new StringBuilder();
        for (byte character : load(segment, offset, LONGEST_NAME, 0)) {
            name.append(CodePage437.characterOf(Byte.toUnsignedInt(character)));
        }
        return name.toString();
    }

    private byte[] load(int segment, int offset, int most, int terminator) {
        Bytes bytes = new Bytes();
        while (bytes.size() < most && state.read(state.segments[segment], offset + bytes.size(), false) != terminator) {
            bytes.add(state.read(state.segments[segment], offset + bytes.size(), false));
        }
        return bytes.toArray();
    }

    private void store(int offset, byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            state.write(state.segments[DS], offset + i, false, bytes[i]);
        }
    }

    private int half(int register) {
        return state.register(register, false);
    }
}
