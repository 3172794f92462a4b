package dev.tenon.machine.nios2;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.ListedCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.Description;
import dev.tenon.target.Register;
import dev.tenon.target.Target;
import dev.tenon.target.Triple;
import java.util.List;

/** The table of Nios II, with the kinds and rules that are its own. */
public final class Nios2Architecture extends TableArchitecture {
    static final Register AT = new Register("r", 1);
    private static final int BREAK_TEMPORARY = 25;
    private static final int BREAK_ADDRESS = 30;
    private static final int RETURN_ADDRESS = 31;

    /** movi.n holds the numbers up to this, and then three others. */
    private static final int LARGEST_SMALL = 124;

    public Nios2Architecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        if (name.startsWith("saved/") || name.startsWith("block/")) {
            return new RegisterList(registers(), name.startsWith("saved/"), name.endsWith("/up"));
        }
        if (name.startsWith("listed/")) {
            ListedCodec codec = ListedCodec.of(name.substring("listed/".length()));
            for (int place = 0; place < codec.values().size(); place++) {
                codec.encodings().set(place, (long) place);
            }
            return new NumberKind(codec, NumberKind.Role.NUMBER, null);
        }
        return name.equals("short") ? register("r", "", ListedCodec.of("16=0,17=1,2,3,4,5,6,7")) : super.kind(name);
    }

    @Override
    protected Codec codec(String name) {
        if (name.equals("negated")) {
            return new LinearCodec("s*-1");
        }
        if (!name.equals("small")) {
            return super.codec(name);
        }
        ListedCodec codec = ListedCodec.of("255=125,-2=126,-1=127");
        for (long value = 0; value <= LARGEST_SMALL; value++) {
            codec.values().add(value);
            codec.encodings().add(value);
        }
        return codec;
    }

    /** Some registers draw a warning, unless a directive has freed them. */
    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            protected boolean takes(Register register, Operands operands) {
                if (register.equals(AT) && !operands.features().has("noat")) {
                    operands.warnIfMatched("the assembler uses at (r1) for far branches\n.set noat frees it");
                }
                boolean isForBreaks = register.number() == BREAK_TEMPORARY || register.number() == BREAK_ADDRESS;
                if (isForBreaks
                        && register.bank().equals("r")
                        && !operands.features().has("nobreak")) {
                    operands.warnIfMatched("a debugger changes bt (r25) and ba (r30)\n.set nobreak frees them");
                }
                return super.takes(register, operands);
            }
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        return switch (name) {
            case "not-return" ->
                Rule.require("a jump to ra is written ret", (unused, target, b, c, d) -> target != RETURN_ADDRESS);
            case "ordered" ->
                Rule.require(
                        "the highest bit comes first, and must not be below the lowest",
                        (unused, low, high, c, d) -> low <= high);
            default ->
                Rule.require(
                        "the base register must not be in the list",
                        (unused, list, base, c, d) -> (RegisterList.ofBlock(list) & (1L << base)) == 0);
        };
    }

    @Override
    public String howToAllow(String need) {
        return "\nit needs " + need;
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public List<String> optionsFor(Target file) {
                return file.flags() == 1 ? List.of("-march=r2") : super.optionsFor(file);
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                if (has("-EB") && has("-march=r2")) {
                    throw new FatalError(Problem.OPTION, "R2 has no big-endian form");
                }
                return new Nios2Machine(
                        assembly, this, new Instructions(assembly, newOperands(dialect), architecture()));
            }
        };
    }
}
