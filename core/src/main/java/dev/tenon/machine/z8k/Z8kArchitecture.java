package dev.tenon.machine.z8k;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.Triple;
import java.util.List;

/** The Z8000's table, with the kinds that are its own. */
public final class Z8kArchitecture extends TableArchitecture {
    /** The feature of segmented code. */
    static final String SEGMENTED = "-z8001";

    private static final List<String> REGISTER_PREFIXES = List.of("r", "rh", "rl", "rr", "rq");

    public Z8kArchitecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "lenient" -> new LenientNumber(number(parts.get(1), NumberKind.Role.NUMBER));
            case "doubled" -> new LenientNumber(number("doubled@data-1", NumberKind.Role.NUMBER));
            case "flags" -> Switches.flags();
            case "interrupts" -> Switches.interrupts();
            default -> super.kind(name);
        };
    }

    @Override
    protected Codec codec(String name) {
        return switch (name) {
            case "doubled" -> Codecs.DOUBLED;
            case "backwards" -> Codecs.BACKWARDS;
            default -> super.codec(name);
        };
    }

    /** The stack pointer is r15, or rr14 in segmented code. */
    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            public long parse(Operands operands, int width) {
                int start = operands.cursor().at();
                boolean isSegmented = operands.features().has(SEGMENTED);
                if (operands.register().bank().equals("stack") && bank.equals(isSegmented ? "rr" : "r")) {
                    return isSegmented ? 14 : 15;
                }
                operands.cursor().moveTo(start);
                return super.parse(operands, width);
            }
        };
    }

    @Override
    public String howToAllow(String need) {
        return "\nan address is in a pair of registers after segm or -z8001, and otherwise in one";
    }

    @Override
    protected Operands newOperands(OperandReader dialect, Features features) {
        return new Operands(dialect, this, features) {
            @Override
            protected boolean isRegister() {
                return looksLikeRegister(cursor()) || super.isRegister();
            }
        };
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Operands operands = newOperands(dialect);
                return new Z8kMachine(assembly, this, new InstructionEncoder(assembly, operands, architecture()) {
                    @Override
                    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
                        return new OperandFixup(choices, rule, architecture().units(assembly.target()), 0);
                    }

                    @Override
                    protected void addFixup(FieldFixup fixup, long bits, Expression value) {
                        super.addFixup(((OperandFixup) fixup).writtenWith(value.addend()), bits, value);
                    }
                });
            }
        };
    }

    /** A name such as r16 is a mistake, and no symbol. */
    private static boolean looksLikeRegister(Cursor cursor) {
        int end = cursor.nameEnd();
        int digits = end;
        while (digits > cursor.at() && Chars.isDigit(cursor.text()[digits - 1])) {
            digits--;
        }
        return digits < end && REGISTER_PREFIXES.contains(Text.lower(cursor.slice(cursor.at(), digits)));
    }
}
