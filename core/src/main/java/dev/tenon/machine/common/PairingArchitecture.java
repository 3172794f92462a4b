package dev.tenon.machine.common;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.target.Description;

/** The operand kinds of a machine with a {@link PairingEncoder}. */
public abstract class PairingArchitecture extends TableArchitecture {
    private final int wordSize;

    protected PairingArchitecture(Description description, int wordSize) {
        super(description);
        this.wordSize = wordSize;
    }

    /** The distance that a plain number means as the target of a branch. */
    protected abstract long distanceOf(long number, Codec codec);

    @Override
    public OperandKind<Operands> kind(String name) {
        int slash = name.indexOf('/');
        String role = slash < 0 ? "" : name.substring(0, slash);
        String rest = name.substring(slash + 1);
        return switch (role) {
            case "read", "written", "read-pair", "written-pair" ->
                new RegisterUse(
                        super.kind(rest),
                        rest.substring(0, 1),
                        role.startsWith("written"),
                        role.endsWith("pair"),
                        rest.endsWith("*2") ? 2 : 1);
            case "target", "near" -> number((NumberKind) super.kind(rest), role.equals("near"), true);
            case "small" -> number((NumberKind) super.kind(rest), true, false);
            default -> super.kind(name);
        };
    }

    /** Where there is a long form too, only a symbol that is known to fit takes the short one. */
    private NumberKind number(NumberKind model, boolean hasLongForm, boolean isTarget) {
        return new NumberKind(model) {
            @Override
            public long parse(Operands operands, int width) {
                long bits = super.parse(operands, width);
                if (bits != DEFERRED || !hasLongForm || !(operands instanceof PairingOperands own) || own.isShort) {
                    return bits;
                }
                return isLabel() && own.reaches(codec(), width, wordSize) ? bits : UNSUITABLE;
            }

            @Override
            public long encode(long value, int width) {
                return super.encode(isTarget ? distanceOf(value, codec()) : value, width);
            }
        };
    }
}
