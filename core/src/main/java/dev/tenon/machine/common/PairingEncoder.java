package dev.tenon.machine.common;

import dev.tenon.assembly.Assembly;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationRule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Packs short instructions into the two containers of a word, as D10V and D30V do. The left one belongs to the memory
 * unit and the right one to the integer unit. A short instruction is held back until it is clear what comes next.
 */
public abstract class PairingEncoder extends InstructionEncoder {
    /** How the two halves of a word run. */
    public enum Order {
        PARALLEL("||", 0),
        LEFT_FIRST("->", 1),
        RIGHT_FIRST("<-", 2);

        final String sign;
        public final long bits;

        Order(String sign, int bits) {
            this.sign = sign;
            this.bits = bits;
        }
    }

    private final PairingOperands own;
    private final Map<String, Long> traits = new HashMap<>();
    private final Units units;
    private final int wordSize;

    private @Nullable Subinstruction held;

    /** What the source has asked for after the instruction that is held. */
    private @Nullable Order asked;

    /** Whether the second instruction of a pair could not be read. The next single one stands in for it. */
    private boolean isPairOpen;

    protected PairingEncoder(Assembly assembly, PairingOperands operands, TableArchitecture table, int wordSize) {
        super(assembly, operands, table);
        Text.words(table.description().lines("trait")).forEach(name -> traits.put(name, table.trait(name)));
        this.wordSize = wordSize;
        own = operands;
        units = table.units(assembly.target());
    }

    /** Stores a word of two short instructions. */
    protected abstract void storePair(Encoded left, Encoded right, Order order);

    /** Whether the second of two instructions may run with the first, under -O. */
    protected abstract boolean mayRunTogether(Subinstruction first, Subinstruction second);

    /** Refuses or warns of a pair that the source has asked for. The first is the one that is written first. */
    protected abstract void check(Subinstruction first, Subinstruction second, Order order);

    /** Called with each instruction once it has been read, and with how it is to follow the one that is held. */
    protected void coming(Subinstruction next, @Nullable Subinstruction before, @Nullable Order order) {}

    @Override
    public final void assemble(int mnemonicEnd) {
        try {
            readStatement(mnemonicEnd);
        } catch (SourceError error) {
            held = null;
            asked = null;
            throw error;
        }
    }

    private void readStatement(int mnemonicEnd) {
        String statement = cursor.slice(cursor.at(), cursor.end());
        for (Order order : Order.values()) {
            int index = statement.indexOf(order.sign);
            if (index >= 0) {
                readPair(mnemonicEnd, cursor.at() + index, order);
                return;
            }
        }
        Subinstruction next = read(mnemonicEnd, cursor.end(), asked != null);
        if (isPairOpen) {
            isPairOpen = false;
            requireShort(next);
        }
        add(next);
    }

    private void readPair(int mnemonicEnd, int cut, Order order) {
        if (asked != null) {
            throw new SourceError(Problem.SYNTAX, "a word holds no more than two instructions");
        }
        if (isPairOpen) {
            isPairOpen = !looksSingle(cut, order);
            throw new SourceError(
                    Problem.SYNTAX, "an earlier pair still lacks a valid second instruction\nmend that error first");
        }
        flush();
        Subinstruction first = read(mnemonicEnd, cursor.text()[cut - 1] == ' ' ? cut - 1 : cut, true);
        requireShort(first);
        coming(first, null, order);
        held = first;
        asked = order;
        cursor.moveTo(cut + order.sign.length());
        if (cursor.next() != Cursor.END) {
            add(readSecond());
        }
    }

    /** True if the sign could be an operator between a last number and a name, as in {@code addi r1, 2 || nop}. */
    private boolean looksSingle(int cut, Order order) {
        String first = cursor.slice(cursor.at(), cut).trim();
        String last = first.substring(Math.max(first.lastIndexOf(','), first.lastIndexOf(' ')) + 1);
        String second = cursor.slice(cut + order.sign.length(), cursor.end()).trim();
        boolean endsInNumber = last.startsWith("-") || (!last.isEmpty() && Chars.isDigit(last.charAt(0)));
        return endsInNumber && order != Order.LEFT_FIRST && !second.contains(" ");
    }

    private Subinstruction readSecond() {
        own.hasUnsuitableRegister = false;
        try {
            return read(cursor.nameEnd(), cursor.end(), true);
        } catch (SourceError error) {
            boolean hasKnownForm = error.problem() == Problem.OUT_OF_RANGE || own.hasUnsuitableRegister;
            isPairOpen = keepsFaultyPairOpen() && !hasKnownForm;
            throw error;
        }
    }

    /** Whether a pair whose second instruction fits no form still waits for one, so that no pair may follow. */
    protected boolean keepsFaultyPairOpen() {
        return false;
    }

    private Subinstruction read(int mnemonicEnd, int end, boolean isPaired) {
        own.isPaired = isPaired;
        Encoded encoded = encodeUpTo(splitFirstWord(mnemonicEnd), end);
        matcher.warn(encoded.form(), assembly.diagnostics());
        if (!operands.warning().isEmpty()) {
            assembly.diagnostics().warning(Problem.OPERANDS, operands.warning());
        }
        return new Subinstruction(encoded, traits);
    }

    private void requireShort(Subinstruction instruction) {
        if (instruction.encoded().size() == wordSize) {
            throw new SourceError(Problem.INSTRUCTION, "a long instruction cannot share its word");
        }
    }

    private void add(Subinstruction next) {
        if (asked != null) {
            requireShort(next);
        }
        coming(next, held, asked);
        Subinstruction first = held;
        Order order = asked;
        if (next.encoded().size() == wordSize) {
            flush();
            storeLong(next.encoded());
        } else if (first != null && order != null) {
            held = null;
            asked = null;
            storeAsAsked(first, next, order);
        } else if (first != null && (joins(first, next) || mayFollow(first, next))) {
            held = null;
            storeInTurn(first, next);
        } else {
            flush();
            held = next;
        }
    }

    /** Whether two instructions may run one after the other in a word, where the source has not asked for it. */
    protected boolean mayFollow(Subinstruction first, Subinstruction second) {
        return !first.has("ends-word");
    }

    private void storeInTurn(Subinstruction first, Subinstruction second) {
        if (joins(first, second)) {
            boolean swaps = first.mustBeRight() || second.mustBeLeft() || second.has("prefers-left");
            storePair((swaps ? second : first).encoded(), (swaps ? first : second).encoded(), Order.PARALLEL);
        } else if (first.mustBeRight()) {
            storePair(second.encoded(), first.encoded(), Order.RIGHT_FIRST);
        } else {
            storePair(first.encoded(), second.encoded(), Order.LEFT_FIRST);
        }
    }

    protected final boolean joins(Subinstruction first, Subinstruction second) {
        return operands.features().has("-O")
                && !first.has("jumps")
                && !first.sharesUnitWith(second)
                && mayRunTogether(first, second);
    }

    protected void storeAsAsked(Subinstruction first, Subinstruction second, Order order) {
        boolean swaps =
                switch (order) {
                    case PARALLEL -> first.mustBeRight() || second.mustBeLeft();
                    case LEFT_FIRST -> first.mustBeRight();
                    case RIGHT_FIRST -> second.mustBeLeft();
                };
        if (swaps && first.sharesUnitWith(second)) {
            throw new SourceError(
                    Problem.INSTRUCTION,
                    "both instructions need the " + (first.mustBeLeft() ? "memory" : "integer") + " unit");
        }
        check(first, second, order);
        if (!swaps) {
            storePair(first.encoded(), second.encoded(), order);
            return;
        }
        if (!operands.features().has("--nowarnswap")) {
            assembly.diagnostics().warning(Problem.INSTRUCTION, "the instructions change places, to suit their units");
        }
        Order mirrored = order == Order.LEFT_FIRST ? Order.RIGHT_FIRST : Order.LEFT_FIRST;
        storePair(second.encoded(), first.encoded(), order == Order.PARALLEL ? order : mirrored);
    }

    /** Stores the instruction that is held, beside a nop. True if there was one. */
    public final boolean flush() {
        Subinstruction alone = release();
        if (alone != null) {
            storeAlone(alone);
        }
        return alone != null;
    }

    protected final void hold(Subinstruction instruction) {
        held = instruction;
    }

    /** Takes the instruction that is held, for the machine to store. */
    protected final @Nullable Subinstruction release() {
        Subinstruction alone = held;
        held = null;
        asked = null;
        return alone;
    }

    /** Flushes at the end of a file. */
    public final void finish() {
        if (asked != null) {
            assembly.diagnostics().error(Problem.SYNTAX, "no instruction follows the last '" + asked.sign + "'");
        }
        flush();
    }

    protected void storeAlone(Subinstruction alone) {
        boolean isRight = alone.mustBeRight();
        storePair(isRight ? nop() : alone.encoded(), isRight ? alone.encoded() : nop(), Order.PARALLEL);
    }

    protected final Encoded nop() {
        Form<Operands> form = formsOf("nop").get(0);
        return new Encoded(form, form.fixedBits(), new Bytes(0), List.of());
    }

    protected void storeLong(Encoded instruction) {
        startWord();
        instruction.open().forEach(open -> addFixup(open.fixup(), instruction.bits(), open.value()));
        storeBits(instruction.bits(), wordSize);
    }

    protected final void startWord() {
        assembly.instructionComing();
        assembly.sections().current().reserve(wordSize);
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new ContainerFixup(choices, rule, units);
    }
}
