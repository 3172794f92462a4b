package dev.tenon.cli.dos;

import dev.tenon.source.Bytes;
import dev.tenon.source.CodePage437;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;

/** The keyboard and the screen of a program, on the streams of the command. */
public final class Console {
    static final int END = -1;
    static final int COLUMNS = 80;
    static final int ROWS = 25;

    private static final int NONE = -2;
    private static final int DELETE = 0x7F;
    private static final int CTRL_D = 4;

    /** Where the cursor would be on a PC's screen. */
    int row;

    int column;

    private final InputStream in;
    private final PrintStream out;
    private final boolean isTerminal;
    private final byte[] screen = new byte[ROWS * COLUMNS];
    private int waiting = NONE;
    private boolean afterReturn;

    /** A terminal gets UTF-8 and its own control sequences; anything else gets the program's very bytes. */
    public Console(InputStream in, PrintStream out, boolean isTerminal) {
        this.in = in;
        this.out = out;
        this.isTerminal = isTerminal;
    }

    boolean isTerminal() {
        return isTerminal;
    }

    /** The next key without taking it; any end of a line is Enter. */
    int peek() {
        out.flush();
        try {
            while (waiting == NONE) {
                int c = in.read();
                boolean repeats = c == '\n' && afterReturn;
                afterReturn = c == '\r';
                waiting = repeats
                        ? NONE
                        : c == '\n' ? '\r' : !isTerminal ? c : c == DELETE ? '\b' : c == CTRL_D ? END : c;
            }
        } catch (IOException e) {
            throw Stop.fault("cannot read standard input: " + e.getMessage());
        }
        return waiting;
    }

    /** Only on a terminal can there be no key yet. */
    boolean hasKey() {
        out.flush();
        try {
            return (!isTerminal || waiting != NONE || in.available() > 0) && peek() != END;
        } catch (IOException e) {
            return false;
        }
    }

    int key() {
        int key = peek();
        if (key == END) {
            throw Stop.fault("the program waits for a key, but its input has ended");
        }
        waiting = NONE;
        return key;
    }

    /** Reads up to Enter, keeping at most some characters. The input may end in the middle of a line. */
    byte[] line(int most, boolean echoes) {
        Bytes line = new Bytes();
        for (int key = key(); key != '\r'; key = peek() == END ? '\r' : key()) {
            String echo = "";
            if (key == '\b' && line.size() > 0) {
                line.truncate(line.size() - 1);
                echo = "\b \b";
            } else if (key != '\b' && line.size() < most) {
                line.add(key);
                echo = String.valueOf((char) key);
            }
            (echoes ? echo : "").chars().forEach(this::write);
        }
        return line.toArray();
    }

    void write(int character) {
        show(character);
        switch (character) {
            case '\r' -> column = 0;
            case '\n' -> row = Math.min(row + 1, ROWS - 1);
            case '\b' -> column = Math.max(0, column - 1);
            default -> {
                screen[row * COLUMNS + column] = (byte) character;
                row = Math.min(row + (column + 1) / COLUMNS, ROWS - 1);
                column = (column + 1) % COLUMNS;
            }
        }
    }

    /** Writes a character some times without moving the cursor, in the colours of a control sequence. */
    void stamp(int character, int count, String colours) {
        control("\0337" + colours);
        for (int i = 0; i < count; i++) {
            show(character);
            screen[(row * COLUMNS + column + i) % screen.length] = (byte) character;
        }
        control("\033[0m\0338");
    }

    int characterAtCursor() {
        int character = Byte.toUnsignedInt(screen[row * COLUMNS + column]);
        return character == 0 ? ' ' : character;
    }

    void moveTo(int newRow, int newColumn) {
        row = Math.min(newRow, ROWS - 1);
        column = Math.min(newColumn, COLUMNS - 1);
        control("\033[" + (row + 1) + ";" + (column + 1) + "H");
    }

    /** Moves the lines of a window up, or with a negative count down; 0 empties it. */
    void scroll(int top, int left, int bottom, int right, int count) {
        byte[] old = screen.clone();
        control("\0337");
        for (int line = top; line <= Math.min(bottom, ROWS - 1); line++) {
            boolean isNew = count == 0 || line + count < top || line + count > Math.min(bottom, ROWS - 1);
            control("\033[" + (line + 1) + ";" + (left + 1) + "H");
            for (int at = left; at <= Math.min(right, COLUMNS - 1); at++) {
                byte character = isNew ? 0 : old[(line + count) * COLUMNS + at];
                screen[line * COLUMNS + at] = character;
                control(String.valueOf(character == 0 ? ' ' : CodePage437.characterOf(Byte.toUnsignedInt(character))));
            }
        }
        control("\0338");
    }

    void control(String sequence) {
        out.print(isTerminal ? sequence : "");
    }

    void flush() {
        out.flush();
    }

    private void show(int character) {
        if (isTerminal) {
            out.print(CodePage437.characterOf(character));
        } else {
            out.write(character);
        }
    }
}
