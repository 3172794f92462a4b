package dev.tenon.machine.arm;

import dev.tenon.source.Chars;
import dev.tenon.source.NameTable;
import dev.tenon.source.Text;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of registers, built in and declared. */
final class RegisterNames {
    /** The other names of the core registers, in order from r0. */
    private static final List<String> CORE_ALIASES = List.of(
            "a1", "a2", "a3", "a4", "v1", "v2", "v3", "v4 wr", "v5", "v6 sb", "v7 sl", "v8 fp", "ip", "sp", "lr", "pc");

    private static final int LONGEST_BUILT_IN = 6;
    private static final Register[] CORE = coreRegisters();

    /** Every short name that has been asked for, register or not, and every alias. */
    private final NameTable<Register> known = new NameTable<>();

    Register find(byte[] text, int start, int end) {
        if (text[start] == 'r' && end - start == 2 && Chars.isDigit(text[start + 1])) {
            return CORE[text[start + 1] - '0'];
        }
        Register register = known.get(text, start, end);
        if (register == null && end - start <= LONGEST_BUILT_IN) {
            register = builtIn(Text.lower(Text.decode(text, start, end)));
            known.setValueAt(known.intern(text, start, end), register);
        }
        return register == null ? Register.NONE : register;
    }

    /** Declares an alias, in lower and upper case too. Returns why it was refused, or null. */
    @Nullable
    String declare(String name, Register register) {
        Register old = known.get(name);
        if (builtIn(Text.lower(name)).exists() && (name.equals(Text.lower(name)) || name.equals(Text.upper(name)))) {
            return Text.quote(name) + " is a register already";
        }
        if (old != null && old.exists()) {
            return old.equals(register)
                    ? null
                    : Text.quote(name) + " already stands for another register; .unreq frees it";
        }

        for (String spelling : List.of(name, Text.lower(name), Text.upper(name))) {
            Register taken = spelling.equals(name) ? null : known.get(spelling);
            if (taken == null || !taken.exists()) {
                known.put(spelling, register);
            }
        }
        return null;
    }

    boolean isBuiltIn(String name) {
        return builtIn(Text.lower(name)).exists();
    }

    /** Forgets an alias; false if there is none. */
    boolean forget(String name) {
        Register old = known.get(name);
        for (String spelling : List.of(name, Text.lower(name), Text.upper(name))) {
            known.put(spelling, null);
        }
        return old != null && old.exists();
    }

    private static Register builtIn(String name) {
        for (int i = 0; name.length() == 2 && i < CORE_ALIASES.size(); i++) {
            if (Text.hasWord(CORE_ALIASES.get(i), name)) {
                return CORE[i];
            }
        }
        int digits = name.length();
        while (digits > 0 && Chars.isDigit(name.charAt(digits - 1))) {
            digits--;
        }
        int length = name.length() - digits;
        if (length == 0 || length > 2 || (length == 2 && name.charAt(digits) == '0')) {
            return Register.NONE;
        }
        int number = Integer.parseInt(name.substring(digits));
        for (Bank bank : Bank.values()) {
            if (number < bank.count && Text.hasWord(bank.prefixes, name.substring(0, digits))) {
                return new Register(bank, number, Register.NO_LANE, "");
            }
        }
        return Register.NONE;
    }

    private static Register[] coreRegisters() {
        Register[] all = new Register[Bank.CORE.count];
        Arrays.setAll(all, number -> new Register(Bank.CORE, number, Register.NO_LANE, ""));
        return all;
    }
}
