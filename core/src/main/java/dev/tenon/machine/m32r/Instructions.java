package dev.tenon.machine.m32r;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Packs short instructions into words: one after the other, or to run together. */
final class Instructions extends InstructionEncoder {
    private static final int PARALLEL = 0x8000;
    private static final int NOP = 0x7000;

    /** In a set of registers, the bit after those of the general ones. */
    private static final int CONDITION = 1 << 16;

    private static final int LINK_REGISTER = 1 << 14;

    boolean hasPairs;
    boolean hasBitInstructions;
    final List<Symbol> comingLabels = new ArrayList<>();

    private final M32rOperands own;
    private final Units units;

    /** Where the last instruction is, until that word has been filled up. */
    private @Nullable Subsection unfilled;

    /** The instruction in the first half of a word whose second half is free. */
    private @Nullable Encoded first;

    private @Nullable Fragment fragmentOfFirst;
    private int endOfFirst;

    Instructions(Assembly assembly, M32rOperands operands, TableOptions options) {
        super(assembly, operands, options.architecture());
        own = operands;
        units = options.architecture().units(assembly.target());
    }

    boolean isUnfilled() {
        return unfilled != null;
    }

    /** Pads to the end of the word, if an instruction has come since that was last done. */
    void fillWord() {
        Subsection subsection = unfilled;
        if (subsection != null) {
            subsection.addTail(assembly.machine().codePadding(2, 0));
        }
        unfilled = null;
        first = null;
    }

    @Override
    public void assemble(int mnemonicEnd) {
        String statement = cursor.slice(cursor.at(), cursor.end());
        int cut = Math.max(statement.indexOf("||"), statement.indexOf("->"));
        own.isSecondSlot = first != null && cut < 0;
        if (cut >= 0) {
            assemblePair(mnemonicEnd, cursor.at() + cut);
            return;
        }
        FormList<Operands> forms = formsAtCursor(mnemonicEnd);
        if (forms.size() > 0 && forms.get(0).has(Form.GROWS) && assembleGrowing(forms, mnemonicEnd)) {
            return;
        }
        Encoded instruction = read(mnemonicEnd, cursor.end());
        Encoded before = first;
        if (instruction.size() > 2 && before != null) {
            fillWord();
            before = null;
        }
        start();
        if (before == null) {
            place(instruction, 0);
            first = instruction.size() == 2 ? instruction : null;
            fragmentOfFirst = assembly.sections().current().last();
            endOfFirst = assembly.sections().current().offsetInFragment();
            if (first != null && instruction.form().has(M32rDescription.FILLS)) {
                fillWord();
            }
            return;
        }
        first = null;
        if (!joinsFirst(before, instruction)) {
            place(instruction, 0);
        }
    }

    /** False if the target is a number, and so decides the size at once. */
    private boolean assembleGrowing(FormList<Operands> forms, int mnemonicEnd) {
        int start = cursor.at();
        operands.startStatement();
        int index = matcher.find(forms, 0, mnemonicEnd);
        if (index < 0 || !forms.get(index).has(Form.GROWS) || matcher.deferred(forms.get(index)) == null) {
            cursor.moveTo(start);
            return false;
        }
        defineComingLabels();
        encode(forms, index, mnemonicEnd);
        unfilled = assembly.sections().current();
        fillWord();
        return true;
    }

    private Encoded read(int mnemonicEnd, int end) {
        own.isSecondSlot = false;
        Encoded instruction = encodeUpTo(mnemonicEnd, end);
        if (!operands.warning().isEmpty()) {
            assembly.diagnostics().warning(Problem.OPERANDS, operands.warning());
        }
        hasBitInstructions |= instruction.form().has(M32rDescription.ON_BITS);
        return instruction;
    }

    private void start() {
        defineComingLabels();
        assembly.instructionComing();
        unfilled = assembly.sections().current();
    }

    void defineComingLabels() {
        comingLabels.forEach(assembly.emitter()::place);
        comingLabels.clear();
    }

    private void place(Encoded instruction, int mark) {
        assembly.sections().current().reserve(instruction.size());
        for (Encoded.Open open : instruction.open()) {
            addFixup(open.fixup(), instruction.bits(), open.value());
        }
        storeBits(instruction.bits() | mark, instruction.size());
    }

    private void assemblePair(int mnemonicEnd, int cut) {
        boolean isParallel = cursor.text()[cut] == '|';
        if (first != null) {
            fillWord();
        }
        Encoded left = read(mnemonicEnd, cursor.text()[cut - 1] == ' ' ? cut - 1 : cut);
        cursor.moveTo(cut + 2);
        cursor.next();
        if (!isParallel && cursor.text()[cursor.nameEnd()] == '#') {
            throw new SourceError(
                    Problem.SYNTAX, "as in GNU as, no '#' may follow a mnemonic after '->'\nleave out the '#'");
        }
        Encoded right = read(cursor.nameEnd(), cursor.end());
        if (left.size() > 2 || right.size() > 2) {
            throw new SourceError(Problem.INSTRUCTION, "only instructions of 16 bits can share a word");
        }
        if (isParallel) {
            checkPair(left, right);
            hasPairs = true;
        }
        start();
        boolean swaps = isParallel && operands.features().has("x") && isOutOfOrder(left, right);
        place(swaps ? right : left, 0);
        place(swaps ? left : right, isParallel ? PARALLEL : 0);
    }

    private void checkPair(Encoded left, Encoded right) {
        if (!operands.features().has("x") && left.bits() != NOP && right.bits() != NOP) {
            throw new SourceError(
                    Problem.INSTRUCTION, "here only a nop can run with another instruction\nit needs -m32rx");
        }
        if (!operands.features().has("-ignore-parallel-conflicts")) {
            if ((writes(left) & writes(right)) != 0) {
                throw new SourceError(Problem.INSTRUCTION, "both instructions write the same register");
            }
            if (sharePipeline(left, right)) {
                throw new SourceError(Problem.INSTRUCTION, "both instructions need the same pipeline");
            }
        }
        boolean overlap = ((writes(left) & reads(right)) | (writes(right) & reads(left))) != 0;
        if (overlap && !operands.features().has("-no-warn-explicit-parallel-conflicts")) {
            assembly.diagnostics()
                    .warning(
                            Problem.INSTRUCTION,
                            "one instruction reads what the other writes, and so gets the old value");
        }
    }

    /** With -parallel, has an instruction run with the one just before it; false if that could change the result. */
    private boolean joinsFirst(Encoded before, Encoded next) {
        Subsection here = assembly.sections().current();
        if (!operands.features().has("-parallel")
                || !operands.features().has("x")
                || here.last() != fragmentOfFirst
                || here.offsetInFragment() != endOfFirst
                || !before.open().isEmpty()
                || before.form().has(M32rDescription.JUMPS)
                || (writes(before) & (reads(next) | writes(next))) != 0
                || sharePipeline(before, next)) {
            return false;
        }
        if (isOutOfOrder(before, next)) {
            here.bytes().truncate(here.bytes().size() - 2);
            place(next, 0);
            place(before, PARALLEL);
        } else {
            place(next, PARALLEL);
        }
        return true;
    }

    private boolean sharePipeline(Encoded left, Encoded right) {
        return (mustBeFirst(left) && mustBeFirst(right)) || (mustBeSecond(left) && mustBeSecond(right));
    }

    private boolean isOutOfOrder(Encoded left, Encoded right) {
        return mustBeSecond(left) || mustBeFirst(right);
    }

    private boolean mustBeFirst(Encoded instruction) {
        return instruction.form().has(M32rDescription.OPERATION_PIPE)
                || (instruction.form().has(M32rDescription.SHIFTS)
                        && !operands.features().has("r2"));
    }

    private static boolean mustBeSecond(Encoded instruction) {
        return instruction.form().has(M32rDescription.MULTIPLIER_PIPE);
    }

    private static int reads(Encoded instruction) {
        return registers(instruction, M32rDescription.READS_D, M32rDescription.READS_S, M32rDescription.READS_C);
    }

    private static int writes(Encoded instruction) {
        int link = instruction.form().has(M32rDescription.LINKS) ? LINK_REGISTER : 0;
        return link
                | registers(instruction, M32rDescription.WRITES_D, M32rDescription.WRITES_S, M32rDescription.WRITES_C);
    }

    private static int registers(Encoded instruction, int first, int second, int condition) {
        Form<Operands> form = instruction.form();
        int set = form.has(first) ? 1 << ((instruction.bits() >> 8) & 15) : 0;
        set |= form.has(second) ? 1 << (instruction.bits() & 15) : 0;
        return set | (form.has(condition) ? CONDITION : 0);
    }

    /** A short branch counts from the start of its word. */
    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new FieldFixup(choices, rule, units, RelocationNames.NONE_SUCH) {
            @Override
            public void store(FixupSite site, long whole) {
                super.store(site, isRelative() ? (whole + (site.loadAddress() & 2)) & -4 : whole);
            }
        };
    }
}
