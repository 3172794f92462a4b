package dev.tenon.assembly;

import dev.tenon.source.text.Chars;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A machine's half of disassembly. A state is an instruction set, or {@link #DATA}. */
public interface Decoder {
    int DATA = -1;
    int NO_STATE = -2;
    long NO_SLOT = -1;

    /** A place that an instruction gives as a distance from itself. */
    record Aim(Kind kind, long distance, int pageSize) {
        public enum Kind {
            /** The text ends in the distance, as in {@code .+8}. */
            LABEL,
            /** The same, but what is meant is the start of the page that the place is in. */
            PAGE,
            /** It is that of an operand in memory, which the text gives as an offset from a register. */
            OPERAND
        }

        /** What a text ends in, or null. The page size is 1 for a plain label. */
        public static @Nullable Aim endOf(String text, int pageSize) {
            int start = startIn(text);
            if (start < 0) {
                return null;
            }
            String number =
                    text.substring(start).replace("(", "").replace(")", "").substring(1);
            long distance = number.isEmpty() ? 0 : Long.parseLong(number);
            return new Aim(pageSize == 1 ? Kind.LABEL : Kind.PAGE, distance, pageSize);
        }

        /** Where the distance that a text ends in starts, or -1. It may stand in parentheses. */
        public static int startIn(String text) {
            int last = text.lastIndexOf(' ') + 1;
            if (text.startsWith("(.", last) && text.endsWith(")")) {
                return last;
            }
            boolean isSigned = text.startsWith(".+", last) || text.startsWith(".-", last);
            int end = last + 2;
            while (end < text.length() && Chars.isDigit(text.charAt(end))) {
                end++;
            }
            return (isSigned && end == text.length() && end > last + 2) || text.endsWith(" .") ? last : -1;
        }
    }

    /**
     * One way to write an instruction.
     *
     * @param mnemonicEnd where its mnemonic ends, after any prefixes
     * @param setting statements that put an assembler where this instruction stands, and the bytes that they take
     */
    record Reading(String text, int mnemonicEnd, @Nullable Aim aim, String setting, int settingSize) {
        public Reading(String text, String setting, int settingSize) {
            this(text, endOfFirstWord(text), Aim.endOf(text, 1), setting, settingSize);
        }

        /** For text whose distance, if it ends in one, is to a page of that size. */
        public Reading(String text, int pageSize) {
            this(text, endOfFirstWord(text), Aim.endOf(text, pageSize), "", 0);
        }

        private static int endOfFirstWord(String text) {
            int blank = text.indexOf(' ');
            return blank < 0 ? text.length() : blank;
        }
    }

    /** The statements that make an assembler take all that this decodes. */
    List<String> preamble();

    /** The state of code that nothing else describes. */
    default int usualState() {
        return 0;
    }

    /** The state that starts at a symbol of that name, if it is one that only marks such a change; else {@link #NO_STATE}. */
    default int stateMarkedBy(String name) {
        return NO_STATE;
    }

    /** The state of the function that a symbol's value points to. */
    default int stateOfFunction(long value) {
        return 0;
    }

    /** Where that function starts. */
    default long addressOfFunction(long value) {
        return value;
    }

    /** Forgets what earlier instructions have said of later ones. */
    default void restart() {}

    /** The table of handlers that firmware starts with: the address of the one for a reset, and the table's size. */
    record Vectors(long reset, int size) {}

    /** Null if the bytes do not start with such a table. */
    default @Nullable Vectors vectorsOf(byte[] code, long address) {
        return null;
    }

    /**
     * For a machine whose stubs in the procedure linkage table are not all alike: the address of the slot that a stub
     * which starts here jumps through, or {@link #NO_SLOT}. The table is the address of the global offset table.
     */
    default long slotOfStub(byte[] code, int at, long address, long table) {
        return NO_SLOT;
    }

    /** The bytes in memory of an instruction, or of some of its units, that is written as a number. */
    byte[] bytesOf(long bits, int size, int state);

    default int longestInstruction() {
        return 4;
    }

    String directiveFor(int state);

    /** The size of the instruction at a place, or 0 if none can be there. */
    int sizeAt(byte[] code, int at, long address, int state);

    /** The likely readings, best first, and last a directive that gives the bytes. Instructions are asked for in order. */
    List<Reading> read(byte[] code, int at, long address, int state);

    /** The reading to show where none is checked by assembling it. It is asked for after {@link #sizeAt}, in the place of {@link #read}. */
    Reading preferred(byte[] code, int at, long address, int state);

    String relocationName(int type);

    /** Draws an instruction field by field, and says what it needs. */
    String explain(byte[] code, int at, int state);

    /** The forms of a mnemonic, which are none if it is unknown. */
    List<String> formsOf(String mnemonic);
}
