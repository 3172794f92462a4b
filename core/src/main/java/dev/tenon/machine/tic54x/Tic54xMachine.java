package dev.tenon.machine.tic54x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.FeatureCatalogue;
import dev.tenon.target.Features;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The C54x for one assembly: its version, its size of address, and the names of its memory-mapped registers. */
final class Tic54xMachine extends TableMachine {
    static final String FAR = "far";

    private static final String FAR_VERSIONS = "548 549";

    private final Instructions encoder;
    private final RegisterFile registers;
    private final FeatureCatalogue catalogue;

    /** The names that have been taken for registers, and so cannot become labels. */
    private final Set<String> usedNames = new HashSet<>();

    /** Nothing until one is chosen. */
    private String version;

    private boolean isFar;
    private boolean hasMappedNames;
    private boolean isInInstruction;

    Tic54xMachine(Assembly assembly, TableOptions options, Instructions encoder) {
        super(assembly, options, encoder);
        this.encoder = encoder;
        registers = options.architecture().registers();
        catalogue = options.architecture().catalogue();
        version = Text.lower(options.valueOf("-mcpu="));
        isFar = options.has("-mfar-mode");
    }

    static Features featuresOf(FeatureCatalogue catalogue, String version, boolean isFar) {
        Features features = version.isEmpty() ? Features.NONE : catalogue.parse(Text.lower(version));
        return isFar ? features.with(FAR) : features;
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "version" -> this::version;
            case "mmregs" -> () -> hasMappedNames = true;
            default -> () -> select(version, name.equals("far_mode"));
        };
    }

    private void version() {
        String named = Text.lower(operands.cursor().word());
        List<String> versions = CatalogueList.names(catalogue.processors());
        if (!versions.contains(named)) {
            throw new SourceError(Problem.DIRECTIVE, "expected a version: one of " + String.join(" ", versions));
        }
        if (!version.isEmpty() && !version.equals(named)) {
            assembly.diagnostics().warning(Problem.DIRECTIVE, "the version has already been set to " + version);
        }
        select(named, isFar);
    }

    private void select(String newVersion, boolean newFar) {
        String before = version.isEmpty() ? "542" : version;
        if (encoder.hasStored() && (newFar != isFar || !(newVersion.isEmpty() || newVersion.equals(before)))) {
            throw new SourceError(Problem.DIRECTIVE, "this must come before the first instruction");
        }
        if (newFar && !newVersion.isEmpty() && !Text.hasWord(FAR_VERSIONS, newVersion)) {
            throw new SourceError(Problem.UNAVAILABLE, "only the versions 548 and 549 have far addresses");
        }
        version = newVersion;
        isFar = newFar;
        encoder.select(featuresOf(catalogue, version, isFar));
    }

    @Override
    public void instruction(int mnemonicEnd) {
        isInInstruction = true;
        try {
            super.instruction(mnemonicEnd);
        } finally {
            isInInstruction = false;
        }
    }

    /** A register's name, all in one letter case, is its address unless the source has defined that name. */
    @Override
    public boolean readTerm(Expression result) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        int end = cursor.nameEnd();
        String name = cursor.slice(start, end);
        int address = addressOf(name);
        Symbol symbol = address < 0 ? null : assembly.symbols().find(name);
        if (address < 0 || (symbol != null && !symbol.isUndefined())) {
            return false;
        }
        if (isInInstruction && !hasMappedNames && !registers.named(name).bank().equals("ar")) {
            throw new SourceError(
                    Problem.OPERANDS, start, end, Text.quote(name) + " is a memory-mapped register, and needs .mmregs");
        }
        usedNames.add(name);
        cursor.moveTo(end);
        result.setConstant(address);
        return true;
    }

    @Override
    public void labelDefined(Symbol label) {
        String name = assembly.symbols().nameOf(label);
        if (usedNames.contains(name) || (hasMappedNames && isMappedRegister(name))) {
            assembly.diagnostics()
                    .error(Problem.REDEFINED_SYMBOL, Text.quote(name) + " is already the name of a register");
        }
    }

    @Override
    public boolean isMappedRegister(String name) {
        return addressOf(name) >= 0;
    }

    private int addressOf(String name) {
        Register register = registers.named(name);
        if (register.bank().isEmpty() || !(name.equals(Text.lower(name)) || name.equals(Text.upper(name)))) {
            return -1;
        }
        return switch (register.bank()) {
            case "ar" -> Addresses.FIRST_AUXILIARY + register.number();
            case "mapped" -> register.number();
            default -> -1;
        };
    }

    @Override
    protected FixupKind newDataFixup(int size) {
        return new Fixups.InData(size, operands, assembly.emitter());
    }
}
