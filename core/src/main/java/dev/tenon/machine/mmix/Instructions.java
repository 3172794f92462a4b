package dev.tenon.machine.mmix;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.RelocationRule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Assembles MMIX's instructions, and has room left after a branch for its expansion. */
final class Instructions extends InstructionEncoder {
    final MmixArchitecture architecture;
    final Origins origins;
    final GlobalRegisters globals;
    private final Map<Section, Branch.Calls> calls = new LinkedHashMap<>();
    private @Nullable Branch branch;

    Instructions(Assembly assembly, Operands operands, MmixArchitecture architecture) {
        super(assembly, operands, architecture);
        this.architecture = architecture;
        origins = new Origins(assembly, operands.dialect());
        globals = new GlobalRegisters(assembly, operands.features(), origins);
    }

    @Override
    public void assemble(int mnemonicEnd) {
        origins.alignInstruction();
        branch = null;
        boolean hasBareComments = !operands.features().has("-gnu-syntax");
        assembleUpTo(mnemonicEnd, hasBareComments ? OperandField.end(operands.dialect(), mnemonicEnd) : cursor.end());
        if (branch != null) {
            assembly.sections().current().addTail(branch);
        }
        origins.instructionStored();
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new OperandFixup(choices, rule, architecture.units(assembly.target()), this, assembly.sections());
    }

    @Override
    protected void addFixup(FieldFixup fixup, long bits, Expression value) {
        if (fixup.isRelative() && Registers.isAny(value.isConstant() ? value.addend() : 0)) {
            throw new SourceError(Problem.OPERANDS, "expected an address, and not a register");
        }
        if (!fixup.isRelative() || operands.features().has("-no-expand")) {
            super.addFixup(fixup, bits, value);
            return;
        }
        Branch.Kind kind = Branch.Kind.of(bits);
        boolean mayUseStub = kind == Branch.Kind.CALL && !operands.features().has("-no-pushj-stubs");
        Branch.Calls others = mayUseStub
                ? calls.computeIfAbsent(
                        assembly.currentSection(),
                        unused -> new Branch.Calls(assembly.symbols().nameless()))
                : null;
        branch = new Branch(
                kind,
                fixup,
                assembly.symbolFor(value),
                others,
                assembly.position(),
                !operands.features().has("-x"));
    }

    /** A call's stub will come after its section. */
    void markSectionEnds() {
        calls.forEach((section, ofSection) -> {
            Subsection last = section.subsections().get(section.subsections().size() - 1);
            ofSection.end.defineLabel(last.last(), last.offsetInFragment(), 0);
        });
    }
}
