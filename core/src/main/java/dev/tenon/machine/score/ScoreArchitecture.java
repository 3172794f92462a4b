package dev.tenon.machine.score;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.target.Description;
import dev.tenon.target.Register;
import dev.tenon.target.Triple;
import org.jspecify.annotations.Nullable;

/** The table of S+core, with the kinds and rules that are its own. */
public final class ScoreArchitecture extends TableArchitecture {
    static final String SCORE3 = "score3";

    /** The register that the assembler's own expansions change. */
    static final Register TEMPORARY = new Register("r", 1);

    /** A bit for each operation of {@code cache} that there is. */
    private static final int CACHE_OPERATIONS = 0xED037F1F;

    private static final int SCORE3_CACHE_OPERATIONS = 0x10007;

    public ScoreArchitecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return switch (name) {
            case "pattern/s" -> new BitPattern((NumberKind) super.kind("s"));
            case "negated" -> super.kind("s*-1");
            case "run" -> new RegisterRun(super.kind("r"), super.kind("m,2..32"));
            case "unbracketed" -> {
                OperandKind<Operands> value = super.kind("expression");
                yield new SimpleKind<Operands>(
                        "address",
                        "an address",
                        (operands, width) ->
                                operands.cursor().next() == '[' ? OperandKind.MISMATCH : value.parse(operands, width),
                        value::print);
            }
            default -> super.kind(name);
        };
    }

    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            protected boolean takes(Register register, Operands operands) {
                if (register.equals(TEMPORARY) && !operands.features().has("r1")) {
                    operands.warnIfMatched("the assembler uses r1 for addresses\n.set r1 frees it");
                }
                return super.takes(register, operands);
            }
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        return switch (name) {
            case "keeps-base" ->
                Rule.require(
                        "the base register changes, so it cannot also be loaded",
                        (unused, data, base, c, d) -> data != base);
            case "shares-base" ->
                Rule.warn(
                        "the base register changes, and is also the data", (unused, data, base, c, d) -> data != base);
            case "reserved" ->
                Rule.warn(
                        "SCORE5U reserves multiplication and division",
                        (operands, a, b, c, d) -> !has(operands, "score5u"));
            default ->
                Rule.require(
                        "this processor's cache has no such operation",
                        (operands, operation, b, c, d) -> ((cacheOperations(operands) >> operation) & 1) != 0);
        };
    }

    private static int cacheOperations(@Nullable Operands operands) {
        return has(operands, SCORE3) ? SCORE3_CACHE_OPERATIONS : CACHE_OPERATIONS;
    }

    private static boolean has(@Nullable Operands operands, String feature) {
        return operands != null && operands.features().has(feature);
    }

    @Override
    public String howToAllow(String need) {
        return need.startsWith("!") ? "\n" + need.substring(1) + " lacks it" : "\nit needs -march=" + need;
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new ScoreOptions(this, triple);
    }
}
