package dev.tenon.machine.mmix;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MMIX's table, with the kinds that are its own. */
public final class MmixArchitecture extends TableArchitecture {
    public MmixArchitecture(Description description) {
        super(description);
    }

    /** The words of one of the description's lists of symbols. */
    List<String> predefined(String list) {
        return requireNonNull(CatalogueList.find(description().lines("predefined"), list))
                .words();
    }

    List<String> namesIn(String list) {
        List<String> names = new ArrayList<>();
        predefined(list).forEach(word -> names.add(word.substring(0, word.indexOf('='))));
        return names;
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "register" -> new RegisterValue(plain(parts.size() > 1 ? "either" : "register"), false);
            case "any" ->
                new RegisterValue(
                        name.equals("any/register") ? plain("either") : number(parts.get(1), NumberKind.Role.NUMBER),
                        true);
            case "special", "rounding" -> new NamedValue(name.equals("special"), namesIn(name));
            case "immediate" ->
                new NumberKind(number("u", NumberKind.Role.NUMBER)) {
                    @Override
                    public long encode(long value, int width) {
                        return super.encode(Registers.specialAsNumber(value), width);
                    }
                };
            case "target" -> number(parts.get(1), NumberKind.Role.ADDRESS);
            case "base" -> new Base(plain("base"));
            default -> super.kind(name);
        };
    }

    private NumberKind plain(String use) {
        return number("u@" + use, NumberKind.Role.NUMBER);
    }

    /** A general register, or perhaps a number too. */
    private static final class RegisterValue extends NumberKind {
        private final boolean takesNumbers;

        RegisterValue(NumberKind model, boolean takesNumbers) {
            super(model);
            this.takesNumbers = takesNumbers;
        }

        @Override
        public long encode(long value, int width) {
            if (Registers.isGeneral(value)) {
                return Registers.plain(value);
            }
            return takesNumbers ? super.encode(Registers.specialAsNumber(value), width) : MISMATCH;
        }

        @Override
        public String print(long bits, int width) {
            return (takesNumbers && !use().equals("either") ? "" : "$") + bits;
        }

        @Override
        public String describe(int width) {
            return "a register from $0 to $255" + (takesNumbers ? ", or " + super.describe(width) : "");
        }

        @Override
        public String placeholder(String label) {
            return (takesNumbers ? "" : "$") + Text.upper(label.substring(label.length() - 1));
        }
    }

    /** Y and Z together: a register, or an address, whose base is chosen after layout. */
    private static final class Base extends NumberKind {
        Base(NumberKind model) {
            super(model);
        }

        @Override
        public long encode(long value, int width) {
            return Registers.isGeneral(value) ? Registers.plain(value) << Byte.SIZE : DEFERRED;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            return (bits & 0xFF) == 0 ? "$" + (bits >> Byte.SIZE) : null;
        }

        @Override
        public String describe(int width) {
            return "a register or an address";
        }

        @Override
        public String placeholder(String label) {
            return "address";
        }
    }

    @Override
    protected Operands newOperands(OperandReader dialect, Features features) {
        return new Operands(dialect, this, features) {
            @Override
            protected boolean takesAtSign() {
                return true;
            }

            /** The engine takes a # for a mark, but here it starts a hexadecimal number. */
            @Override
            protected String readModified(Expression value) {
                cursor().skip(cursor().peek(-1) == '#' ? -1 : 0);
                dialect.expression(value);
                return "";
            }
        };
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Operands operands = newOperands(dialect);
                return new MmixMachine(assembly, this, new Instructions(assembly, operands, MmixArchitecture.this));
            }
        };
    }
}
