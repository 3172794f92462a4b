package dev.tenon.machine.score;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.encode.Placement;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Field;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.target.Register;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes a {@link Statement} of each instruction, with the other size that layout may give it. */
final class Instructions extends InstructionEncoder {
    private static final String TOGETHER = "||";

    final Macros macros;
    final boolean isScore3;

    private final TableArchitecture table;
    private final Units units;
    private final Twins twins;
    private final Hazards hazards;
    private final Map<Subsection, Statement> firsts = new HashMap<>();
    private final Map<Subsection, Statement> lasts = new HashMap<>();

    Instructions(Assembly assembly, Operands operands, TableOptions options) {
        super(assembly, operands, options.architecture());
        table = options.architecture();
        isScore3 = has(ScoreArchitecture.SCORE3);
        units = table.units(assembly.target(), operands.features());
        twins = new Twins(table.description(), operands.features());
        hazards = new Hazards(this, table.description(), assembly.diagnostics());
        macros = new Macros(this, assembly, options.numberOf("-G", Macros.USUAL_SMALL_SIZE));
    }

    boolean has(String feature) {
        return operands.features().has(feature);
    }

    boolean is(Form<Operands> form, String trait) {
        return (form.traits() & table.trait(trait)) != 0;
    }

    /** A mnemonic may end in an exclamation mark. */
    @Override
    protected int splitFirstWord(int wordEnd) {
        return cursor.text()[wordEnd] == '!' ? wordEnd + 1 : wordEnd;
    }

    @Override
    public void assemble(int wordEnd) {
        int index = cursor.slice(cursor.at(), cursor.end()).indexOf(TOGETHER);
        if (index < 0) {
            super.assemble(splitFirstWord(wordEnd));
            return;
        }
        int cut = cursor.at() + index;
        Encoded first = readShort(wordEnd, cursor.text()[cut - 1] == ' ' ? cut - 1 : cut);
        cursor.moveTo(cut + TOGETHER.length());
        cursor.next();
        Encoded second = readShort(cursor.nameEnd(), cursor.end());
        hazards.coming(first.form(), first.bits());
        hazards.coming(second.form(), second.bits());
        add(codeOf(first, first.bits()).add(codeOf(second, second.bits() | Code.MARK)));
    }

    private Encoded readShort(int wordEnd, int end) {
        int start = cursor.at();
        if (cursor.text()[wordEnd] != '!') {
            cursor.moveTo(wordEnd);
            throw cursor.errorFrom(Problem.INSTRUCTION, start, "only instructions of 16 bits can run together");
        }
        Encoded instruction = encodeUpTo(wordEnd + 1, end);
        warn(instruction.form());
        return instruction;
    }

    private void warn(Form<Operands> form) {
        matcher.warn(form, assembly.diagnostics());
        if (!operands.warning().isEmpty()) {
            assembly.diagnostics().warning(Problem.OPERANDS, operands.warning());
        }
    }

    @Override
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        if (form.isExpansion()) {
            return super.encode(forms, index, operandsStart);
        }
        warn(form);
        store(encoded(form));
        cursor.moveTo(cursor.end());
        return false;
    }

    @Override
    protected void expand(Form<Operands> form) {
        Register register = new Register("r", (int) operand(form, "d"));
        operand(form, "v");
        macros.expand(
                form.mnemonic(), register, assembly.flatten(operands.value()).copy());
    }

    @Override
    protected void store(Encoded instruction) {
        Form<Operands> form = instruction.form();
        hazards.coming(form, instruction.bits());
        Code code = codeOf(instruction, instruction.bits());
        if (has("volatile") || is(form, "as-written")) {
            add(code);
        } else if (instruction.open().isEmpty()) {
            addResizable(code, instruction.bits());
        } else {
            addBranch(code, instruction);
        }
    }

    private Code codeOf(Encoded instruction, long bits) {
        Code code = codeOf(bits, instruction.size());
        for (Encoded.Open open : instruction.open()) {
            code.waitFor(open.fixup(), assembly.flatten(open.value()).copy());
        }
        return code;
    }

    private Code codeOf(long bits, int size) {
        return new Code().add(units, size == Code.WORD && !isScore3 ? bits | Code.MARK : bits, size);
    }

    /** SCORE3 has no words to fill, so it takes a short form wherever there is one. */
    private void addResizable(Code code, long bits) {
        boolean isShort = code.size() == Code.HALF;
        long twin = isShort ? twins.widened(bits) : twins.narrowed(bits);
        if (twin == Twins.NONE || code.size() > Code.WORD) {
            add(code);
        } else if (isScore3) {
            add(new Statement(codeOf(twin, Code.HALF), Code.WORD, false, assembly.position()));
        } else {
            add(new Resizable(code, codeOf(twin, isShort ? Code.WORD : Code.HALF), null, assembly));
        }
    }

    private void addBranch(Code code, Encoded instruction) {
        Form<Operands> form = instruction.form();
        Expression target = assembly.flatten(instruction.open().get(0).value()).copy();
        String mnemonic = form.mnemonic();
        if (!instruction.open().get(0).fixup().isRelative() || !target.isSymbol()) {
            add(code);
        } else if (is(form, "compares")) {
            addComparison(code, instruction, target);
        } else if (isScore3 && code.size() == Code.HALF) {
            Code far = waiting(mnemonic.substring(0, mnemonic.length() - 1), "branch", target, 0);
            add(new ShortBranch(code, far, far, target, assembly));
        } else if (!isScore3 && formsOf(mnemonic + "!").size() > 0) {
            add(new Resizable(code, waiting(mnemonic + "!", "short-branch", target, 0), target, assembly));
        } else {
            add(code);
        }
    }

    /** Out of reach, it is a comparison and a branch. For the linker, GNU as counts from the first of those. */
    private void addComparison(Code code, Encoded instruction, Expression target) {
        List<Element<Operands>> elements = instruction.form().elements();
        Register left = new Register("r", (int) elements.get(0).field().extract(instruction.bits()));
        String mnemonic = instruction.form().mnemonic();
        Code comparison = mnemonic.endsWith("z")
                ? code("cmpi!", left, 0)
                : code("cmp!", left, new Register("r", (int)
                        elements.get(2).field().extract(instruction.bits())));
        String branch = mnemonic.startsWith("bcmpeq") ? "beq" : "bne";
        Code far = new Code().add(comparison).add(waiting(branch, "branch", target, 0));
        Expression earlier = Expression.of(target.symbol(), target.addend() - Code.HALF);
        Code linked = assembly.settings().links() ? far : comparison.add(waiting(branch, "branch", earlier, 0));
        add(new ShortBranch(code, far, linked, target, assembly));
    }

    /** GNU as leaves a branch to the linker if its label is global, but not if that is weak. */
    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new FieldFixup(choices, rule, units, RelocationNames.NONE_SUCH) {
            @Override
            public boolean needsRelocation(Symbol target) {
                boolean isBranch = isRelative() && target.isLabel();
                return isBranch ? target.has(Symbol.GLOBAL) : super.needsRelocation(target);
            }
        };
    }

    /** An instruction whose operands are each a register or a number. */
    Code code(String mnemonic, Object... given) {
        return codeOf(bitsOf(mnemonic, given), formsOf(mnemonic).get(0).size());
    }

    /** The same, where a value takes the place of its number later. */
    Code waiting(String mnemonic, String use, Expression value, Object... given) {
        Form<Operands> form = formsOf(mnemonic).get(0);
        for (Element<Operands> element : form.elements()) {
            if (element.operand() instanceof NumberKind number) {
                FieldFixup fixup = fixupIn(new Placement(0, form.size(), element.field()), number.codec(), use);
                return code(mnemonic, given).waitFor(fixup, value);
            }
        }
        throw new IllegalArgumentException(mnemonic + " has no number");
    }

    /** An ldis that the linker completes. Until then, its lowest bits hold the upper half of an addend. */
    Code pageOfAddend(long addend) {
        Placement lowest = new Placement(0, Code.WORD, Field.lowest(Short.SIZE - 1));
        return code("ldis", ScoreArchitecture.TEMPORARY, 0)
                .waitFor(fixupIn(lowest, new LinearCodec("u"), "got-high"), Expression.constant(addend));
    }

    private FieldFixup fixupIn(Placement placement, Codec codec, String use) {
        FieldFixup.Choice choice =
                new FieldFixup.Choice(0, codec, placement.field().width(), List.of(placement));
        return fixup(List.of(choice), requireNonNull(operands.relocation(use, "")));
    }

    /** The last instruction of an expansion, which on SCORE3 may be short. */
    Code shortest(String mnemonic, Object... given) {
        long half = isScore3 ? twins.narrowed(bitsOf(mnemonic, given)) : Twins.NONE;
        return half == Twins.NONE ? code(mnemonic, given) : codeOf(half, Code.HALF);
    }

    /** Stores an instruction as if the source had it. */
    void storePlain(String mnemonic, Object... given) {
        store(new Encoded(formsOf(mnemonic).get(0), bitsOf(mnemonic, given), new Bytes(0), List.of()));
    }

    /** Counts an instruction of an expansion for the hazards. */
    void coming(String mnemonic) {
        hazards.coming(formsOf(mnemonic).get(0), 0);
    }

    void add(Code code) {
        add(new Statement(code, !isScore3, assembly.position()));
    }

    void add(Statement statement) {
        assembly.emitter().refuseInEmptySection();
        assembly.instructionComing();
        Subsection here = assembly.sections().current();
        statement.fragment = here.addTail(statement);
        firsts.putIfAbsent(here, statement);
        Statement before = lasts.put(here, statement);
        if (before != null) {
            before.next = statement;
        }
    }

    /** Lets the last statement of each subsection see the first of the next. */
    void joinSubsections() {
        for (Section section : assembly.sections().all()) {
            Statement before = null;
            for (Subsection subsection : section.subsections()) {
                if (before != null) {
                    before.next = firsts.get(subsection);
                }
                before = lasts.getOrDefault(subsection, before);
            }
        }
    }
}
