package dev.tenon.machine.m32c;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.ListedCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table of M16C and M32C, and the kinds that are its own. */
public final class M32cArchitecture extends TableArchitecture {
    private static final List<String> FORMATS = List.of(":z", ":q", ":s");
    private static final List<String> LISTED = Text.words("r0 r1 r2 r3 a0 a1 sb fb");

    /** A shift's count has a bit for its direction above its size less one. */
    private static final Codec SHIFT =
            ListedCodec.of("1=0,2=1,3=2,4=3,5=4,6=5,7=6,8=7,-1=8,-2=9,-3=10,-4=11,-5=12,-6=13,-7=14,-8=15");

    private static final Codec NEGATED =
            ListedCodec.of("0,-1=1,-2=2,-3=3,-4=4,-5=5,-6=6,-7=7,8,7=9,6=10,5=11,4=12,3=13,2=14,1=15");

    public M32cArchitecture(Description description) {
        super(description);
    }

    @Override
    protected Operands newOperands(OperandReader dialect, Features features) {
        return new Operands(dialect, this, features) {
            /** After a bracket, GNU as takes the start of a name like a13 for the register. */
            @Override
            protected boolean isRegister() {
                Cursor cursor = cursor();
                boolean isLikeOne = cursor.peek(-1) == '[' && cursor.peek() == 'a' && "01".indexOf(cursor.peek(1)) >= 0;
                return (isLikeOne && Chars.isDigit(cursor.peek(2))) || super.isRegister();
            }
        };
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new M32cMachine(assembly, this, newOperands(dialect));
            }
        };
    }

    @Override
    public String howToAllow(String need) {
        return "\nit needs " + (need.startsWith("!") ? "-m16c" : need);
    }

    /** The table writes the general format with no suffix, and the source may leave out any. */
    @Override
    public List<Form<Operands>> formsOf(String written, @Nullable Features features) {
        int colon = written.indexOf(':');
        if (colon >= 0) {
            List<Form<Operands>> named = super.formsOf(written, features);
            boolean hasOneFormat = written.endsWith(":g") || (written.startsWith("st") && written.endsWith(":s"));
            return hasOneFormat ? super.formsOf(written.substring(0, colon), features) : named;
        }
        List<Form<Operands>> forms = super.formsOf(written, features);
        FORMATS.forEach(format -> forms.addAll(super.formsOf(written + format, features)));
        forms.sort((first, second) -> Integer.compare(first.place(), second.place()));
        return forms;
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "list" -> list(parts.get(1).equals("pushed"));
            case "count" -> wrapped(new NumberKind(parts.size() > 1 ? NEGATED : SHIFT, NumberKind.Role.NUMBER, null));
            case "wrapped" -> wrapped((NumberKind) super.kind(parts.get(1)));
            case "either" -> offset((NumberKind) super.kind(parts.get(1)));
            default -> super.kind(name);
        };
    }

    /** A negative number may be written as its 32 bits. */
    private static NumberKind wrapped(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public long encode(long value, int width) {
                return super.encode(value >>> Integer.SIZE == 0 ? (int) value : value, width);
            }
        };
    }

    /** An offset from fb has a sign, but may be written without. */
    private static NumberKind offset(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public long parse(Operands operands, int width) {
                long bits = wrapped(model).parse(operands, width);
                long value = operands.value().addend();
                if (bits != OUT_OF_RANGE
                        || value >>> width != 0
                        || operands.cursor().peek(1) != 'f') {
                    return bits;
                }
                operands.warnIfMatched("this offset has a sign, so it counts as " + (value - (1L << width)));
                return value;
            }
        };
    }

    /** The registers that are pushed have their bits in the other order than those that are popped. */
    private static OperandKind<Operands> list(boolean isPushed) {
        int flip = isPushed ? LISTED.size() - 1 : 0;
        SimpleKind.Parser<Operands> parser = (operands, width) -> {
            long bits = 0;
            for (boolean goesOn = true; goesOn; goesOn = operands.cursor().accept(',')) {
                operands.cursor().next();
                String name = Text.lower(operands.cursor().word());
                if (name.length() == 3 && Chars.isDigit(name.charAt(2))) {
                    operands.warnIfMatched("as in GNU as, " + name + " is taken for " + name.substring(0, 2));
                    name = name.substring(0, 2);
                }
                int index = LISTED.indexOf(name);
                if (index < 0) {
                    return OperandKind.MISMATCH;
                }
                bits |= 1L << (index ^ flip);
            }
            return bits;
        };
        return new SimpleKind<>("registers", "some of " + String.join(", ", LISTED), parser, (bits, width) -> {
            List<String> names = new ArrayList<>(LISTED);
            names.removeIf(name -> ((bits >> (LISTED.indexOf(name) ^ flip)) & 1) == 0);
            return names.isEmpty() ? null : String.join(", ", names);
        });
    }
}
