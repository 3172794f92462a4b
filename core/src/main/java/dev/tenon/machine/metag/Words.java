package dev.tenon.machine.metag;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.List;

/** The kinds that read the words before the operands: flags, the name of an operation, and its condition. */
final class Words {
    /** In the order of their codes, each with its other names. */
    private static final List<String> CONDITIONS = Text.split(
            "a,eq z feq,ne nz une,cs lo flt flo,cc hs uge uhs,mi n,pl,vs uvs,vc fvc,hi ugt uhi,ls fle fls,ge fge fhs,"
                    + "lt ult ulo,gt fgt fhi,le ule uls,nv",
            ',');

    /** The same, as they end the flags of an instruction that works on two halves. */
    private static final List<String> SPLIT_CONDITIONS = Text.split(
            "-,leq,lne,lcs llo,lcc lhs,heq,hne,hcs hlo,hcc hhs,lhi lgr,lls lle,hhi hgr,hls hle,eeq,ecs elo", ',');

    private Words() {}

    private static int codeIn(List<String> conditions, String word) {
        for (int code = 0; code < conditions.size(); code++) {
            if (!word.isEmpty() && Text.hasWord(conditions.get(code), word)) {
                return code;
            }
        }
        return -1;
    }

    static boolean isCondition(String word) {
        return word.isEmpty() || codeIn(CONDITIONS, word) >= 0;
    }

    /** True for a D or an F, with letters that may follow that. */
    static boolean areFlags(String word) {
        boolean hasCondition = word.length() > 3 && codeIn(SPLIT_CONDITIONS, word.substring(word.length() - 3)) > 0;
        String allowed = word.startsWith("d") ? "lmouqwtgrbpnzhf" : "ldiqz";
        for (int i = 1; i < word.length() - (hasCondition ? 3 : 0); i++) {
            if (allowed.indexOf(word.charAt(i)) < 0) {
                return false;
            }
        }
        return word.startsWith("d") || word.startsWith("f");
    }

    /** Reads what is left of a word that has been begun. */
    private static String rest(Cursor cursor) {
        return cursor.peek() == ' ' || cursor.peek(-1) == ' ' ? "" : Text.lower(cursor.word());
    }

    /** If it may repeat, an r after it is the lowest bit. */
    static OperandKind<Operands> condition(boolean mayRepeat) {
        int shift = mayRepeat ? 1 : 0;
        return new SimpleKind<Operands>(
                Form.SUFFIX + "{cc} ",
                "a condition",
                (operands, width) -> {
                    String word = rest(operands.cursor());
                    int repeats = mayRepeat && word.endsWith("r") ? 1 : 0;
                    String name = word.substring(0, word.length() - repeats);
                    int code = name.isEmpty() ? 0 : codeIn(CONDITIONS, name);
                    int flagged = ((MetagOperands) operands).flagCondition();
                    return code < 0 || (flagged != 0 && flagged != code)
                            ? OperandKind.MISMATCH
                            : (code << shift) | repeats;
                },
                (bits, width) -> Form.SUFFIX
                        + (bits >> shift == 0
                                ? ""
                                : Text.words(CONDITIONS.get((int) bits >> shift))
                                        .get(0))
                        + ((bits & shift) == 0 ? " " : "r "));
    }

    /** One of some names, whose value is its place in the list. It leaves a condition unread. */
    static OperandKind<Operands> operation(List<String> names) {
        return new SimpleKind<Operands>(
                String.join("|", names).replace("-|", "") + " ",
                "'" + String.join("', '", names).replace("-', '", "") + "'",
                (operands, width) -> {
                    Cursor cursor = operands.cursor();
                    String word = Text.lower(cursor.word());
                    int place = names.indexOf(word);
                    for (int i = 0; place < 0 && i < names.size(); i++) {
                        if (word.startsWith(names.get(i))
                                && isCondition(word.substring(names.get(i).length()))) {
                            place = i;
                            cursor.skip(names.get(i).length() - word.length());
                        }
                    }
                    boolean lacksCondition = names.contains(word) && ((MetagOperands) operands).flagCondition() != 0;
                    return place < 0 || lacksCondition ? OperandKind.MISMATCH : place;
                },
                (bits, width) ->
                        bits >= names.size() || names.get((int) bits).equals("-") ? null : names.get((int) bits));
    }

    /** The letters after D or F. Each held one has a bit, the first the highest; b stands for g and r. */
    static OperandKind<Operands> flags(String held, String required, String ignored) {
        return new SimpleKind<Operands>(
                Form.SUFFIX + required + (held.isEmpty() ? " " : "{" + held + "} "),
                (held + required).isEmpty() ? "no flags" : "flags among " + Text.upper(held + required),
                (operands, width) -> {
                    String word = rest(operands.cursor());
                    int split = Math.max(0, codeIn(SPLIT_CONDITIONS, word.substring(Math.max(0, word.length() - 3))));
                    ((MetagOperands) operands).setFlagCondition(split);
                    String letters = word.substring(0, word.length() - (split > 0 ? 3 : 0));
                    if (letters.contains("l") && letters.contains("d")) {
                        // A pair is of two single numbers.
                        return OperandKind.UNSUITABLE;
                    }
                    return bitsOf(letters.replace("b", "gr"), held, required, ignored);
                },
                (bits, width) -> {
                    StringBuilder letters = new StringBuilder();
                    for (int i = 0; i < held.length(); i++) {
                        letters.append((bits >> (held.length() - 1 - i) & 1) == 0 ? "" : held.substring(i, i + 1));
                    }
                    return Form.SUFFIX + letters.toString().replace("gr", "b") + required + " ";
                });
    }

    private static long bitsOf(String letters, String held, String required, String ignored) {
        long bits = 0;
        int found = 0;
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            if ((held + required + ignored).indexOf(letter) < 0 || letters.indexOf(letter) < i) {
                return OperandKind.UNSUITABLE;
            }
            bits |= held.indexOf(letter) < 0 ? 0 : 1L << (held.length() - 1 - held.indexOf(letter));
            found += required.indexOf(letter) < 0 ? 0 : 1;
        }
        return found == required.length() ? bits : OperandKind.UNSUITABLE;
    }
}
