package dev.tenon.machine.common;

import dev.tenon.source.Chars;
import dev.tenon.source.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's registers.
 *
 * @param banks each bank's name, which has # where a register's number goes, and its size, as in {@code x#:31}
 * @param others other names, each with its bank and number, as in {@code lr=x#:30}; the first for a register is printed if its bank has no such number
 * @param prefix the character before every name, or 0
 */
public record RegisterFile(String banks, String others, char prefix) {
    public Register named(String name) {
        int other = (" " + others).indexOf(" " + name + "=");
        if (other >= 0) {
            List<String> parts = Text.split(
                    Text.split(others.substring(other + name.length() + 1), ' ').get(0), ':');
            return new Register(parts.get(0), Integer.parseInt(parts.get(1)));
        }
        int start = 0;
        while (start < name.length() && !Chars.isDigit(name.charAt(start))) {
            start++;
        }
        int end = start;
        while (end < name.length() && Chars.isDigit(name.charAt(end))) {
            end++;
        }
        if (end == start || end - start > 2 || (end - start == 2 && name.charAt(start) == '0')) {
            return Register.NONE;
        }
        String bank = name.substring(0, start) + "#" + name.substring(end);
        int number = Integer.parseInt(name.substring(start, end));
        return number < sizeOf(bank) ? new Register(bank, number) : Register.NONE;
    }

    public int sizeOf(String bank) {
        int at = (" " + banks).indexOf(" " + bank + ":");
        return at < 0
                ? 0
                : Integer.parseInt(
                        Text.split(banks.substring(at + bank.length() + 1), ' ').get(0));
    }

    /** Null if there is no such register. */
    public @Nullable String nameOf(String bank, long number) {
        String sign = prefix == 0 ? "" : String.valueOf(prefix);
        if (number < sizeOf(bank)) {
            return sign + bank.replace("#", Long.toString(number));
        }
        int at = (others + " ").indexOf("=" + bank + ":" + number + " ");
        return at < 0 ? null : sign + others.substring(others.lastIndexOf(' ', at) + 1, at);
    }
}
