package dev.tenon.machine.nios2;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.encode.Placement;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What Nios II adds to assembling by the table: branches that become jumps, two distances, and the self-test. */
final class Instructions extends InstructionEncoder {
    /** Each condition stands beside its opposite. */
    private static final List<String> CONDITIONS =
            List.of("beq", "bne", "bge", "blt", "bgeu", "bltu", "bgt", "ble", "bgtu", "bleu");

    final Alignment alignment;
    private final int branch;
    private long lastBits;

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        branch = (int) table.trait("branch");
        alignment = new Alignment(assembly, this);
    }

    @Override
    public void assemble(int mnemonicEnd) {
        alignment.instructionComing();
        if (!operands.features().has("-r")) {
            super.assemble(mnemonicEnd);
            return;
        }
        int comma = cursor.end();
        while (comma > mnemonicEnd && cursor.text()[comma] != ',') {
            comma--;
        }
        if (comma == cursor.end()) {
            throw new SourceError(Problem.SYNTAX, "under -r, an instruction ends in the word that it should give");
        }
        assembleUpTo(mnemonicEnd, comma);
        cursor.moveTo(comma + 1);
        if (operands.dialect().constant() != lastBits) {
            throw new SourceError(Problem.INSTRUCTION, "this assembles to " + Text.hex(lastBits));
        }
        cursor.expectEnd();
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        lastBits = bits;
        return super.matched(form, bits);
    }

    @Override
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        if (!form.has(branch)
                || operands.features().has("noat")
                || operands.features().has("-no-relax")) {
            return super.encode(forms, index, operandsStart);
        }
        if (!operands.warning().isEmpty()) {
            assembly.diagnostics().warning(Problem.OPERANDS, operands.warning());
        }
        List<Branch.Reach> reaches = new ArrayList<>(List.of(reach(form, matched(form, matcher.bits()))));
        String name = Text.split(form.mnemonic(), '.').get(0).replace("z", "");
        Object[] compared = comparedBy(form);
        if (form.size() == 2) {
            reaches.add(reach(formsOf(name).get(0), bitsOf(name, withDistance(compared, 4))));
        }
        String opposite = name.equals("br") ? "" : CONDITIONS.get(CONDITIONS.indexOf(name) ^ 1);
        operand(form, form.lastElement().label());
        Branch.Test test = new Branch.Test(opposite, compared);
        assembly.emitter().refuseInEmptySection();
        assembly.sections().current().addTail(new Branch(assembly, this, reaches, test, operands.value()));
        cursor.moveTo(cursor.end());
        return false;
    }

    private Object[] comparedBy(Form<Operands> form) {
        List<Register> registers = new ArrayList<>();
        for (int i = 0; i < form.elementCount() - 1; i += 2) {
            cursor.moveTo(matcher.startOf(i));
            registers.add(operands.register());
        }
        if (registers.size() == 1) {
            registers.add(new Register("r", 0));
        }
        return registers.toArray();
    }

    static Object[] withDistance(Object[] compared, long distance) {
        Object[] all = Arrays.copyOf(compared, compared.length + 1);
        all[compared.length] = distance;
        return all;
    }

    private Branch.Reach reach(Form<Operands> form, long bits) {
        return new Branch.Reach(form.size(), bits, lastOperand(form, ""));
    }

    /** The fixup for an instruction's last operand, written with a relocation operator. */
    FieldFixup lastOperand(String mnemonic, String operator) {
        return lastOperand(formsOf(mnemonic).get(0), operator);
    }

    private FieldFixup lastOperand(Form<Operands> form, String operator) {
        Element<Operands> element = form.lastElement();
        NumberKind kind = (NumberKind) element.kind();
        List<Placement> placements = List.of(new Placement(0, form.size(), element.field()));
        return fixup(
                List.of(new FieldFixup.Choice(0, kind.codec(), element.width(), placements)),
                requireNonNull(operands.relocation(kind.use(), operator)));
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        RelocationNames names = assembly.conventions().relocations();
        Units units = new Units(0, assembly.target().bigEndian());
        return new FieldFixup(choices, rule, units, RelocationNames.NONE_SUCH) {
            @Override
            public void relocate(FixupSite site) {
                if (site.isRelative() && rule.type() == names.numberOf("LO16")) {
                    site.relocate(names.numberOf("PCREL_LO"));
                } else if (site.isRelative() && rule.type() == names.numberOf("HIADJ16")) {
                    site.relocate(names.numberOf("PCREL_HA"));
                } else if (!site.isRelative() && !site.isLinkedHere() && holdsSuccessor(choices.get(0))) {
                    site.relocate(rule.type(), 1);
                } else {
                    super.relocate(site);
                }
            }
        };
    }

    /** As in cmpgti, which is cmpgei with the next number. */
    private static boolean holdsSuccessor(FieldFixup.Choice choice) {
        return choice.codec().encode(0, choice.width()) == 1;
    }
}
