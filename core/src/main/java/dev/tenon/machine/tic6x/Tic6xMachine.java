package dev.tenon.machine.tic6x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.PlainFrame;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Register;
import java.util.List;
import java.util.function.Supplier;

/** TIC6X's directives, and what labels and alignment do to its execute packets. */
final class Tic6xMachine extends TableMachine {
    private static final int SMALL_COMMON_INDEX = 0xFF00;
    private static final int FETCH_POWER = 5;

    /** DWARF's number for a16. */
    private static final int UPPER_REGISTERS = 37;

    private final TableOptions options;
    private final Instructions instructions;
    private final AbiAttributes attributes;
    private final UnwindTables unwinding;

    Tic6xMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.options = options;
        this.instructions = instructions;
        attributes = new AbiAttributes(assembly, options);
        unwinding = new UnwindTables(assembly, operands.dialect());
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "arch" -> this::chooseProcessor;
            case "c6xabi_attribute" -> () -> attributes.read(operands.dialect());
            case "gnu_attribute" -> () -> attributes.gnu.read(operands.dialect());
            case "scomm" -> this::declareSmallCommon;
            case "nocmp" -> assembly.cursor()::expectEnd; // No compact instructions are made in any case.
            case "ehtype" -> () -> storeWithOperator(Tic6xArchitecture.WORD, name);
            default -> unwinding.directive(name);
        };
    }

    private void declareSmallCommon() {
        Cursor cursor = assembly.cursor();
        int start = cursor.at();
        Symbol symbol = assembly.symbols().get(operands.dialect().name());
        cursor.expect(',');
        long size = operands.dialect().constant();
        if (cursor.accept(',') && Long.bitCount(Math.abs(operands.dialect().constant())) > 1) {
            throw new SourceError(Problem.ALIGNMENT, "an alignment must be a power of two");
        }
        if (symbol.isCommon() && symbol.value() != size) {
            throw new SourceError(Problem.REDEFINED_SYMBOL, assembly.symbols().describe(symbol) + " has another size");
        }
        cursor.moveTo(start);
        operands.dialect().common(SMALL_COMMON_INDEX, assembly.sections().bss()::reserved);
    }

    private void chooseProcessor() {
        Cursor cursor = assembly.cursor();
        int start = cursor.at();
        String name = cursor.word() + (cursor.accept('+') ? "+" : "");
        if (!AbiAttributes.isProcessor(name)) {
            throw cursor.errorFrom(Problem.DIRECTIVE, start, "expected c62x, c64x, c64x+, c67x, c67x+ or c674x");
        }
        attributes.choose(name, instructions.hasStoredAny);
        instructions.select(Tic6xArchitecture.featuresOf(name, options).with(options.given()));
    }

    @Override
    public boolean readStatement(boolean isIndented) {
        instructions.readBars();
        return false;
    }

    @Override
    public void labelDefined(Symbol label) {
        Packet packet = instructions.openPacket();
        if (packet != null) {
            packet.labels.add(label);
        }
    }

    @Override
    public void alignCode(int power, long mostPadding, Subsection here) {
        Packet packet = instructions.openPacket();
        if (packet == null || power > FETCH_POWER || mostPadding > 0) {
            super.alignCode(power, mostPadding, here);
        } else if (1 << power > Tic6xArchitecture.WORD) {
            instructions.padAfter(packet, power, 0);
        }
    }

    @Override
    public int dwarfRegister() {
        operands.startStatement();
        Register register = operands.register();
        if (register.bank().isEmpty()) {
            return -1;
        }
        int side = register.bank().equals("b") ? 16 : 0;
        return register.number() + side + (register.number() < 16 ? 0 : UPPER_REGISTERS - 16);
    }

    @Override
    public boolean takesFrameSection(String name) {
        return name.equals(UnwindTables.INDEX);
    }

    @Override
    public void frameEnded(Supplier<PlainFrame> frame) {
        unwinding.frameEnded(frame);
    }

    @Override
    public List<GeneratedSections> generatedSections() {
        return List.of(attributes);
    }
}
