package dev.tenon.machine.aarch64;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** AArch64's registers, and the kinds that take one. */
final class Registers {
    static final int LAST = 31;

    private Registers() {}

    /** The kind for {@code BANK.SUFFIX/CODEC} or {@code BANK.SUFFIX/LIST}, or null if the name is not of a bank. */
    static @Nullable RegisterKind named(RegisterFile file, String name) {
        List<String> parts = Text.split(name + "/u", '/');
        List<String> words = Text.split(parts.get(0) + ".", '.');
        String letters = words.get(0);
        if (letters.equals("xsp") || letters.equals("wsp")) {
            return new WithStack(file, letters, new LinearCodec(parts.get(1)));
        }
        if (!file.hasBank(letters)) {
            return null;
        }
        RegisterKind list = RegisterList.named(file, letters, words.get(1), parts.get(1));
        return list != null ? list : new Typed(file, letters, words.get(1), new LinearCodec(parts.get(1)));
    }

    /** A general register, where number 31 is the stack pointer. */
    private static final class WithStack extends RegisterKind {
        private final String stack;

        WithStack(RegisterFile file, String stack, Codec codec) {
            super(file, stack.substring(0, 1), "", codec);
            this.stack = stack;
        }

        @Override
        protected boolean takes(Register register, Operands operands) {
            return operands.suffix().isEmpty() && register.bank().equals(register.number() == LAST ? stack : bank());
        }

        @Override
        protected @Nullable String nameOf(long number) {
            return number == LAST ? stack.replace("x", "") : super.nameOf(number);
        }

        @Override
        public String placeholder(String label) {
            return super.placeholder(label) + "|SP";
        }
    }

    /** Before an index, the suffix may count the lanes too, as in v0.4s[1]. */
    static class Typed extends RegisterKind {
        private final boolean mayCountLanes;

        Typed(RegisterFile file, String bank, String suffix, Codec codec) {
            super(file, bank, suffix, codec);
            mayCountLanes = !(this instanceof RegisterList) && suffix.length() == 1 && bank.equals("v");
        }

        @Override
        protected boolean takes(Register register, Operands operands) {
            return super.takes(register, operands)
                    || (mayCountLanes
                            && register.bank().equals(bank())
                            && operands.suffix().endsWith(suffix())
                            && Text.hasWord("8b 16b 4h 8h 2s 4s 1d 2d", operands.suffix()));
        }
    }
}
