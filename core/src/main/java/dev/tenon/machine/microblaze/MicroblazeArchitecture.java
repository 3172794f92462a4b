package dev.tenon.machine.microblaze;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;

/** MicroBlaze's table. */
public final class MicroblazeArchitecture extends TableArchitecture {
    public MicroblazeArchitecture(Description description) {
        super(description);
    }

    /** There are sixteen links, and GNU as counts round from there. */
    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        if (!bank.equals("rfsl")) {
            return super.register(bank, suffix, codec);
        }
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            public long parse(Operands operands, int width) {
                long number = super.parse(operands, width + 1);
                if (number >> width > 0) {
                    operands.warnIfMatched("the links are rfsl0 to rfsl15, so 16 is taken from the number");
                    return number - (1L << width);
                }
                return number;
            }
        };
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                // Where a number belongs, the name of a register is that of a symbol.
                Operands operands = new Operands(dialect, architecture(), features()) {
                    @Override
                    protected boolean isRegister() {
                        return false;
                    }

                    @Override
                    protected String readModified(Expression value) {
                        if (cursor().holds('@')) {
                            assembly.symbols().list(assembly.symbols().get(SymbolTable.GLOBAL_OFFSET_TABLE));
                        }
                        return super.readModified(value);
                    }
                };
                return new MicroblazeMachine(assembly, this, new Instructions(assembly, operands, architecture()));
            }
        };
    }
}
