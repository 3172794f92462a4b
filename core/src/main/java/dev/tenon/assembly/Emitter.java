package dev.tenon.assembly;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Leb128;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.FillTail;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.LateBytes;
import dev.tenon.assembly.layout.Leb128Tail;
import dev.tenon.assembly.layout.SpaceTail;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.section.ValueWatcher;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts bytes, values and padding at the end of the current subsection. */
public final class Emitter {
    private static final int LARGEST_STORED_FILL = 64;
    private static final long LARGEST_FILL = Long.MAX_VALUE / 2;
    private static final byte[] ZERO = {0};

    private final Assembly assembly;
    private final Sections sections;
    private final boolean bigEndian;
    private final boolean highWordFirst;
    private final boolean listsNameless;
    private final int addressPower;
    private int runs;
    private int lookAhead;

    Emitter(Assembly assembly) {
        this.assembly = assembly;
        this.sections = assembly.sections();
        this.listsNameless = assembly.conventions().object().listsNamelessLabels();
        this.addressPower = assembly.conventions().object().addressPower();
        this.bigEndian = assembly.target().bigEndian();
        this.highWordFirst = assembly.conventions().object().highWordFirst();
    }

    /** The current subsection's bytes, for callers that have told the machine what is coming. */
    public Bytes bytes() {
        return sections.current().bytes();
    }

    /** Makes the symbol stand for the current address. */
    public void place(Symbol symbol) {
        Subsection here = sections.current();
        if (sections.inAbsolute()) {
            symbol.defineAbsolute(here.last().address() + here.offsetInFragment());
            return;
        }
        symbol.defineLabel(here.last(), here.offsetInFragment(), currentRun());
        symbol.countWords(addressPower);
    }

    /** A number that stays the same for as long as distances are known. */
    public int currentRun() {
        Subsection here = sections.current();
        if (here.run() == 0) {
            here.startRun(++runs);
        }
        return here.run();
    }

    /** A nameless label at the current address. */
    public Symbol here() {
        Symbol symbol = assembly.symbols().nameless();
        place(symbol);
        return made(symbol);
    }

    /** What a dot in an expression stands for. */
    public Symbol locationCounter() {
        Symbol label = here();
        if (lookAhead != 0 && label.isLabel()) {
            label.defineNear(label, lookAhead);
        }
        assembly.machine().locationTaken(label);
        return label;
    }

    /** Has a dot stand for an address further on, until this is called with 0. */
    public void lookAhead(int distance) {
        lookAhead = distance;
    }

    /** Gives a nameless label its place among the symbols now, on the machines where relocations name such labels. */
    public Symbol made(Symbol label) {
        if (listsNameless) {
            assembly.symbols().list(label);
        }
        return label;
    }

    /** A nameless label at the place of another. */
    public Symbol copyOf(Symbol label) {
        Symbol copy = assembly.symbols().nameless();
        copy.defineNear(label, 0);
        return made(copy);
    }

    /** True if the symbol is a label at the current address, in the current fragment. */
    public boolean isAt(Symbol symbol) {
        Subsection here = sections.current();
        return symbol.isLabel()
                && symbol.fragment() == here.last()
                && symbol.value() == (here.last().address() + here.offsetInFragment()) >> addressPower;
    }

    public void integer(long value, int size) {
        Subsection here = sections.current();
        here.reserve(size);
        here.bytes().addInteger(inOrder(value, size), size, bigEndian);
    }

    /** The number whose bytes, in the machine's usual order, are those of a value. */
    public long inOrder(long value, int size) {
        if (!highWordFirst || size < 4) {
            return value;
        }
        long low = Integer.toUnsignedLong(Integer.rotateLeft((int) value, Short.SIZE));
        return size == 4 ? low : low << Integer.SIZE | inOrder(value >>> Integer.SIZE, 4);
    }

    /** Stores a value of any kind as data. */
    public void value(Expression value, int size) {
        Subsection here = sections.current();
        if (value.isConstant()
                && size < 8
                && value.addend() >>> (size * 8) == 0
                && here.section().takesAnyValue()) {
            here.reserve(size);
            here.bytes().addInteger(inOrder(value.addend(), size), size, bigEndian);
        } else if (!isTaken(value, size)) {
            unusualValue(value, size);
        }
    }

    private void unusualValue(Expression value, int size) {
        if (!value.isConstant() || value.addend() != 0) {
            refuseInEmptySection();
        }
        if (value.isSymbolic() && assembly.machine().storeUnknownValue(value, size)) {
            return;
        }
        if (value.isSymbolic()) {
            relocated(assembly.machine().dataFixup(size), value, size);
        } else if (value.isBig() || size > 8) {
            wide(value.exactValue(), size);
        } else {
            warnIfCut(value.addend(), size);
            integer(value.addend(), size);
        }
    }

    /** Stores a value of data that a fixup of this kind fills in. */
    public void relocated(FixupKind kind, Expression value, int size) {
        sections.current().reserve(size);
        fixup(kind, value);
        if (size <= 8) {
            bytes().addInteger(0, size, false);
        } else {
            bytes().addRepeated(0, size);
        }
    }

    /** Stores the address of a symbol, or a number relative to it. */
    public void address(Symbol symbol, long addend, int size) {
        value(Expression.of(symbol, addend), size);
    }

    /** Leaves a fixup for the bytes that come next. */
    public void fixup(FixupKind kind, Expression value) {
        fixup(0, kind, value, 0);
    }

    /** Leaves a fixup at a distance from the current address, with a number added to its value. */
    public void fixup(int distance, FixupKind kind, Expression value, long bias) {
        Subsection here = sections.current();
        Expression flat = assembly.flatten(value);
        here.fixups()
                .add(new Fixup(
                        here.last(),
                        here.offsetInFragment() + distance,
                        kind,
                        flat.added(),
                        flat.subtracted(),
                        flat.addend() + bias,
                        assembly.position()));
    }

    public void leb128(long value, boolean signed) {
        Leb128.add(bytes(), value, signed);
    }

    public void leb128(Expression value, boolean signed) {
        if (isTaken(value, ValueWatcher.VARIABLE)) {
            return;
        }
        if (!value.isConstant() || value.addend() != 0) {
            refuseInEmptySection();
        }
        if (value.isSymbolic()) {
            boolean simple = value.isSymbol() || value.operator() == Operator.SUBTRACT;
            Expression flat = simple ? value : Expression.of(assembly.symbolFor(value), 0);
            sections.current()
                    .addTail(new Leb128Tail(flat.symbol(), flat.right(), flat.addend(), signed, assembly.position()));
        } else if (value.isBig() || (signed && value.negative() != (value.addend() < 0))) {
            Leb128.add(bytes(), value.exactValue(), signed);
        } else {
            leb128(value.addend(), signed);
        }
    }

    /** Repeats a pattern; the count need not be known yet. */
    public void fill(Expression count, byte[] pattern) {
        if (count.isSymbolic()) {
            addVariable(new SpaceTail(assembly.symbolFor(count), false, pattern, assembly.position()));
        } else {
            fill(count.addend(), pattern);
        }
    }

    public void fill(long count, byte[] pattern) {
        if (count > LARGEST_STORED_FILL / pattern.length) {
            long size = Math.min(count, LARGEST_FILL / pattern.length) * pattern.length;
            sections.current().addTail(new FillTail(pattern, size, assembly.position()));
            return;
        }
        sections.current().reserve(pattern.length);
        for (int i = 0; i < count; i++) {
            bytes().add(pattern);
        }
        sections.current().treatAsTail(count * pattern.length);
    }

    /** Leaves a place for bytes that the caller will add to before the source ends. */
    public void later(Bytes bytes) {
        addVariable(new LateBytes(bytes));
    }

    /** Fills up to an offset in the current section. */
    public void fillUpTo(Expression address, int filler) {
        byte[] unit = new byte[1 << addressPower];
        Arrays.fill(unit, (byte) filler);
        addVariable(new SpaceTail(assembly.symbolFor(address), true, unit, assembly.position()));
    }

    /** Pads with a pattern, or without one, with zeros in data and with instructions that do nothing in code. */
    public void align(int power, byte @Nullable [] pattern, long mostPadding) {
        Subsection here = sections.current();
        if (sections.inAbsolute()) {
            long gap = -(here.last().address() + here.offsetInFragment()) & ((1L << power) - 1);
            here.last().shift(mostPadding > 0 && gap > mostPadding ? 0 : gap);
        } else if (power > 0 && pattern == null && here.section().isCode()) {
            assembly.machine().alignCode(power, mostPadding, here);
        } else if (power > 0) {
            pad(power, pattern == null ? ZERO : pattern, mostPadding);
        }
        here.section().requireAlignment(power);
    }

    /** Pads with zeros, without asking for the section itself to be aligned. */
    public void pad(int power) {
        pad(power, ZERO, 0);
    }

    public void alignWithZeros(int power) {
        align(power, ZERO, 0);
    }

    /** An error if the current section has no room for anything but zeros. */
    public void refuseInEmptySection() {
        Section section = sections.current().section();
        if (!section.holdsBytes()) {
            assembly.diagnostics()
                    .error(
                            Problem.LAYOUT,
                            sections.inAbsolute()
                                    ? "nothing can be stored after .struct or .offset; switch to a section first"
                                    : "section " + Text.quote(section.name())
                                            + " holds no bytes in the file, so only zeros can go in it");
        }
    }

    /** The low bytes of a number, in the order that the machine stores integers. */
    public byte[] bytesOf(BigInteger value, int size) {
        byte[] bytes = new byte[size];
        for (int i = 0; i < size; i++) {
            int word = highWordFirst && (size == 4 || size == 8) ? i ^ (size - 2) : i;
            bytes[bigEndian ? size - 1 - i : word] = value.shiftRight(i * 8).byteValue();
        }
        return bytes;
    }

    public void closeSubsection(int power, boolean last) {
        Subsection here = sections.current();
        if (here.section().isCode()) {
            here.addTail(assembly.machine().codePadding(power, 0));
        } else if (power > 0) {
            pad(power);
        } else if (!last) {
            assembly.machine().alignmentComing();
        }
    }

    private void pad(int power, byte[] pattern, long mostPadding) {
        assembly.machine().alignmentComing();
        sections.current().addTail(new AlignTail(power, mostPadding, pattern, assembly.position()));
    }

    private void addVariable(Tail tail) {
        if (sections.inAbsolute()) {
            throw new SourceError(Problem.LAYOUT, "after .struct or .offset, sizes must be known at once");
        }
        sections.current().addTail(tail);
    }

    private void wide(BigInteger value, int size) {
        BigInteger dropped = value.shiftRight(size * 8);
        boolean signOnly =
                value.testBit(size * 8 - 1) && dropped.bitCount() == dropped.bitLength() && value.bitLength() % 16 == 0;
        if (dropped.bitLength() > 0 && !signOnly) {
            assembly.diagnostics()
                    .warning(
                            Problem.OUT_OF_RANGE,
                            "the number does not fit in " + size + " bytes; its upper part is dropped");
        }
        bytes().add(bytesOf(value, size));
    }

    private void warnIfCut(long value, int size) {
        int bits = size * 8;
        if (size < 8 && value >>> bits != 0 && -value >>> bits != 0) {
            assembly.diagnostics()
                    .warning(
                            Problem.OUT_OF_RANGE,
                            Text.hex(value) + " does not fit in " + size + (size == 1 ? " byte" : " bytes") + "; "
                                    + Text.hex(value & ((1L << bits) - 1)) + " is stored");
        }
    }

    /** Ends the current fragment without adding anything, and returns the next. */
    public Fragment startFragment() {
        Subsection here = sections.current();
        here.addTail(new FillTail(ZERO, 0, assembly.position()));
        return here.last();
    }

    private boolean isTaken(Expression value, int size) {
        ValueWatcher watcher = sections.current().section().watcher();
        return watcher != null && watcher.takes(value, size);
    }
}
