package dev.tenon.machine.cris;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import dev.tenon.target.Triple;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CRIS's table, and the kinds that are its own. */
public final class CrisArchitecture extends TableArchitecture {
    /** A special register under any name that the processor has for it; perhaps only one of some size. */
    private static final class Special extends RegisterKind {
        private final String size;

        Special(RegisterFile file, String size) {
            super(file, "p", "", new LinearCodec("u"));
            this.size = size;
        }

        @Override
        protected boolean takes(Register register, Operands operands) {
            boolean isSpecial = !List.of("r", "pc", "acr", "support").contains(register.bank());
            boolean isOfSize = size.isEmpty() || size.equals(sizeOf(register));
            return isSpecial && isOfSize && CrisOperands.has(operands.features(), register);
        }

        @Override
        public long parse(Operands operands, int width) {
            Register register = readName(operands);
            if (register.bank().isEmpty()) {
                return MISMATCH;
            }
            long bits = takes(register, operands) ? register.number() : UNSUITABLE;
            boolean isV32 = operands.features().has("v32");
            if ((bits == 2 || bits == 3) && !isV32) {
                operands.warnIfMatched("no processor before v32 has this register");
            }
            return bits >= 0 && isV32 && register.bank().equals("user") ? bits - 1 : bits;
        }

        /** objdump writes both names of a register, as in $dcr1/mof. */
        private static Register readName(Operands operands) {
            Register first = operands.register();
            if (first.bank().isEmpty() || !operands.cursor().accept('/')) {
                return first;
            }
            Cursor cursor = operands.cursor();
            int start = cursor.at();
            Register second = operands.registers()
                    .find(cursor.text(), start, start + cursor.word().length());
            operands.warnIfMatched("of these two names, the second counts");
            return second.number() == first.number() ? second : Register.NONE;
        }

        @Override
        protected @Nullable String nameOf(long number) {
            boolean isOfSize = size.isEmpty() || size.equals(sizeOf(new Register("p", (int) number)));
            return isOfSize ? super.nameOf(number) : null;
        }

        /** Number 7 was a word as dcr1, and is a double word as mof. */
        private static String sizeOf(Register register) {
            if (register.number() < 4) {
                return "b";
            }
            return register.number() < (register.bank().equals("v0") ? 8 : 7) ? "w" : "d";
        }
    }

    public CrisArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new CrisOptions(this, triple);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        String rest = name.substring(name.indexOf('/') + 1);
        return switch (Text.split(name, '/').get(0)) {
            case "p" -> new Special(registers(), "");
            case "sized" -> new Special(registers(), rest);
            case "flags" -> flags(rest);
            case "prefixed" -> Address.kind(rest);
            default -> super.kind(name);
        };
    }

    /** The last general register is pc before v32, and acr since; but [pc+] is always how an immediate is read. */
    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            protected boolean takes(Register register, Operands operands) {
                if (!bank.equals("r")) {
                    return super.takes(register, operands);
                }
                boolean steps = operands.cursor().peek() == '+';
                boolean isGeneral =
                        switch (register.bank()) {
                            case "pc" -> steps || operands.features().has("v10");
                            case "acr" -> !steps && operands.features().has("v32");
                            default -> register.bank().equals("r");
                        };
                return isGeneral && operands.suffix().equals(suffix);
            }
        };
    }

    /** The letters stand for the bits from the lowest, and after eight of them for the same bits again. */
    private static OperandKind<Operands> flags(String letters) {
        return new SimpleKind<>(
                "flags",
                "some of the letters " + letters.substring(0, Math.min(8, letters.length())),
                (operands, width) -> flagsIn(Text.lower(operands.cursor().word()), letters),
                (bits, width) -> bits >> letters.length() == 0 ? lettersOf(bits, letters) : null);
    }

    private static long flagsIn(String word, String letters) {
        long bits = 0;
        for (int i = 0; i < word.length(); i++) {
            int index = letters.indexOf(word.charAt(i));
            if (index < 0) {
                return OperandKind.UNSUITABLE;
            }
            bits |= 1L << (index % 8);
        }
        return bits;
    }

    private static String lettersOf(long bits, String letters) {
        StringBuilder text = new StringBuilder();
        for (int bit = 0; bits >> bit != 0; bit++) {
            if ((bits >> bit & 1) != 0) {
                text.append(letters.charAt(bit));
            }
        }
        return text.toString();
    }
}
