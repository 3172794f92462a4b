package dev.tenon.machine.h8300;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.HiddenDot;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table of H8/300, and the kinds that are its own. */
public final class H8300Architecture extends TableArchitecture {
    private static final List<String> SIZES = List.of(".b", ".w", ".l");

    public H8300Architecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new H8300Machine(assembly, this, new Instructions(assembly, newOperands(dialect), this));
            }
        };
    }

    /** A size may be left out, and may be given to an instruction that has only one. */
    @Override
    public List<Form<Operands>> formsOf(String written, @Nullable Features features) {
        List<Form<Operands>> forms = super.formsOf(written, features);
        int dot = written.indexOf('.');
        if (dot < 0) {
            SIZES.forEach(size -> forms.addAll(super.formsOf(written + size, features)));
        } else if (SIZES.contains(written.substring(dot)) || written.endsWith(".s")) {
            forms.addAll(super.formsOf(written.substring(0, dot), features));
        }
        return forms;
    }

    @Override
    public @Nullable OperandKind<Operands> literal(String text) {
        return text.equals(".") ? HiddenDot.kind() : super.literal(text);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        String detail = parts.size() > 1 ? parts.get(1) : "";
        return switch (parts.get(0)) {
            case "sized" -> {
                String rest = String.join("/", parts.subList(3, parts.size()));
                yield new SizedNumber(Integer.parseInt(detail), parts.get(2), (NumberKind) kind(rest));
            }
            case "pointer" -> new Registers.Pointer(registers(), codec(detail.startsWith("=") ? detail : "u"));
            case "index" -> new Registers.Index(new Registers.Pointer(registers(), codec("u")), detail.isEmpty());
            case "list" -> new Registers.Range(register("l", "", codec("u")), detail);
            default -> super.kind(name);
        };
    }

    /** The name sp is r7 on the first processor, and er7 on the others. */
    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            public long parse(Operands operands, int width) {
                boolean holdsPointer = bank.equals(operands.features().has("h") ? "l" : "w");
                return holdsPointer && operands.cursor().acceptWord("sp")
                        ? codec.encode(Registers.STACK_POINTER, width)
                        : super.parse(operands, width);
            }
        };
    }
}
