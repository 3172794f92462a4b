package dev.tenon.machine.i370;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import dev.tenon.target.Triple;

/** The i370's table, with the kinds that are its own. */
public final class I370Architecture extends TableArchitecture {
    /** The use of an offset from a base register. */
    static final String OFFSET = "offset";

    public I370Architecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return switch (Text.split(name, '/').get(0)) {
            case "gpr" -> new DottedRegister(registers());
            case "offset" -> offset((NumberKind) super.kind("cut/34/u@" + OFFSET), false);
            case "place" -> offset(number("u@" + OFFSET, NumberKind.Role.NUMBER), true);
            case "target" -> offset(number(name.substring(name.indexOf('/') + 1), NumberKind.Role.LABEL), true);
            case "base" ->
                new SimpleKind<Operands>(
                        "",
                        "a label",
                        (operands, width) -> ((I370Operands) operands).bases.registerFor(operands.value()),
                        (bits, width) -> null);
            default -> super.kind(name);
        };
    }

    /** What the model takes, or a literal; but perhaps no plain number. */
    private static NumberKind offset(NumberKind model, boolean needsSymbol) {
        return new NumberKind(model) {
            @Override
            public long parse(Operands operands, int width) {
                if (!isLabel()) {
                    operands.cursor().accept('=');
                }
                long bits = model.parse(operands, width);
                return needsSymbol && bits != DEFERRED ? MISMATCH : bits;
            }
        };
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                I370Operands operands = new I370Operands(assembly, dialect, architecture(), features());
                return new I370Machine(assembly, this, operands);
            }
        };
    }

    /** A register or a mask: a number, a name, or either after {@code r.}. */
    private static final class DottedRegister extends RegisterKind {
        DottedRegister(RegisterFile file) {
            super(file, "r", "", new LinearCodec("u"));
        }

        @Override
        public long parse(Operands operands, int width) {
            Cursor cursor = operands.cursor();
            if (Chars.lower(cursor.next()) != 'r' || cursor.peek(1) != '.') {
                return super.parse(operands, width);
            }
            cursor.skip(2);
            int start = cursor.at();
            while (Chars.continuesName(cursor.peek())) {
                cursor.skip(1);
            }
            String name = cursor.slice(start, cursor.at());
            Register register = find(operands, name);
            register = register.bank().isEmpty() ? find(operands, "r" + name) : register;
            return register.bank().isEmpty() ? UNSUITABLE : register.number();
        }

        private static Register find(Operands operands, String name) {
            byte[] text = Text.encode(name);
            return operands.registers().find(text, 0, text.length);
        }
    }
}
