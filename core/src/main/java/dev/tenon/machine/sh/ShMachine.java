package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.machine.common.AlignmentCheck;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Text;
import org.jspecify.annotations.Nullable;

/** SH for one assembly: its data, which must be aligned, and the flags of its objects. */
class ShMachine extends TableMachine {
    private static final int FDPIC_FLAG = 0x8000;

    /** The operators whose relocations stand for an entry in a table, to which nothing can be added. */
    private static final String ENTRIES = "got gotplt tlsgd tlsldm gottpoff funcdesc gotfuncdesc gotofffuncdesc";

    private final Processors processors;
    private final boolean isFdpic;
    private final @Nullable Relaxing relaxing;

    /** True while values are stored that GNU as leaves among the code. */
    private boolean staysInCode;

    ShMachine(Assembly assembly, TableOptions options, Instructions instructions, Processors processors) {
        super(assembly, options, instructions);
        this.processors = processors;
        isFdpic = options.has("--fdpic");
        relaxing = instructions.relaxing;
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "big", "little" -> () -> requireOrder(name);
            case "uses" -> this::uses;
            case "int", "long" -> () -> dataInCode(4);
            case "word", "short" -> () -> dataInCode(2);
            case "dc.l", "dc.a" -> () -> alignedData(4);
            case "quad" -> () -> alignedData(8);
            case "octa" -> () -> alignedData(16);
            default -> () -> alignedData(2);
        };
    }

    private void requireOrder(String order) {
        if (assembly.target().bigEndian() != order.equals("big")) {
            throw new SourceError(Problem.DIRECTIVE, "." + order + " needs the option --" + order);
        }
    }

    private void uses() {
        Expression label = new Expression();
        operands.dialect().expression(label);
        if (relaxing == null) {
            assembly.diagnostics().warning(Problem.DIRECTIVE, ".uses has no effect without --relax");
        } else if (label.isSymbol() && label.addend() == 0) {
            relaxing.uses(label);
        } else {
            throw new SourceError(Problem.DIRECTIVE, ".uses takes a label");
        }
    }

    private void dataInCode(int size) {
        staysInCode = true;
        try {
            alignedData(size);
        } finally {
            staysInCode = false;
        }
    }

    @Override
    public void finishInstructions() {
        if (relaxing != null && !staysInCode) {
            relaxing.enter(false);
        }
    }

    @Override
    public void dataComing() {
        finishInstructions();
    }

    @Override
    public void sectionLeaving() {
        finishInstructions();
    }

    /** A label that a relocation for a difference names is listed where the source subtracts it. */
    @Override
    public boolean storeUnknownValue(Expression value, int size) {
        if (relaxing != null) {
            assembly.symbols().listAllIn(value);
        }
        return false;
    }

    @Override
    public void labelDefined(Symbol label) {
        if (relaxing != null) {
            relaxing.labelDefined(label);
        }
    }

    @Override
    public void layoutEnded() {
        if (relaxing != null) {
            relaxing.layoutEnded();
        }
    }

    private void alignedData(int size) {
        if (!operands.cursor().atEnd()) {
            AlignmentCheck.add(assembly, size);
        }
        operands.dialect().integers(size);
    }

    /** The table's own name stands for the distance to it. */
    @Override
    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands) {
            @Override
            public boolean relocatesDifference(Symbol target, boolean usesSection) {
                boolean isRelaxed = relaxing != null && !assembly.settings().links();
                return isRelaxed
                        && size <= 4
                        && target.isLabelIn(assembly.sections().text());
            }

            /** The linker finds the two labels from the distance back to the one, and the distance that is stored. */
            @Override
            public boolean relocateDifference(FixupSite site, Symbol minus) {
                Symbol plus = site.target();
                if (plus == null || !relocatesDifference(plus, false) || !minus.isLabelIn(plus.section())) {
                    return false;
                }
                site.store(0, site.value() + plus.value() - minus.value(), size);
                int type = assembly.conventions().relocations().numberOf("SWITCH" + size * 8);
                site.relocateAt(site.address(), type, minus, site.address() - minus.value());
                return true;
            }

            @Override
            protected int relocationType(FixupSite site) {
                Symbol target = site.target();
                boolean isTable = size == 4
                        && target != null
                        && assembly.symbols().nameOf(target).equals(SymbolTable.GLOBAL_OFFSET_TABLE);
                return isTable ? assembly.conventions().relocations().numberOf("GOTPC") : super.relocationType(site);
            }
        };
    }

    @Override
    protected FixupKind operatorFixup(int size, String operator) {
        return new DescribedData(size, operator, operands) {
            @Override
            public void resolve(FixupSite site) {
                if (!Text.hasWord(ENTRIES, operator)) {
                    super.resolve(site);
                } else if (site.value() != 0) {
                    site.warning(
                            Problem.RELOCATION,
                            "nothing can be added to @" + Text.upper(operator) + ", so the addend is left out");
                }
            }
        };
    }

    @Override
    public int objectFlags() {
        return processors.number() | (isFdpic ? FDPIC_FLAG : 0);
    }
}
