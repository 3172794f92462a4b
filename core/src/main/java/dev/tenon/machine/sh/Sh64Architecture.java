package dev.tenon.machine.sh;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;

/** SHmedia's table, beside SuperH's own, which is that of SHcompact. */
public final class Sh64Architecture extends TableArchitecture {
    final ShArchitecture compact = new ShArchitecture(new ShDescription());

    public Sh64Architecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new Sh64Options(this, triple);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        String detail = name.substring(name.indexOf('/') + 1);
        return switch (Text.split(name, '/').get(0)) {
            case "large" -> large(number(detail, NumberKind.Role.NUMBER));
            case "even" -> even(number(detail, NumberKind.Role.ADDRESS));
            default -> super.kind(name);
        };
    }

    /** A number that does not fit waits for an expansion. */
    private static NumberKind large(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public long parse(Operands operands, int width) {
                long bits = super.parse(operands, width);
                return bits == OUT_OF_RANGE && !operands.features().has(Sh64Options.NO_EXPAND) ? DEFERRED : bits;
            }
        };
    }

    /** A place in SHcompact code, which a plain dot in SHmedia cannot stand for. */
    private static NumberKind even(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public String print(long bits, int width) {
                return "datalabel " + super.print(bits, width);
            }
        };
    }
}
