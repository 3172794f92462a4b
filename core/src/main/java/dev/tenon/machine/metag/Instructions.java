package dev.tenon.machine.metag;

import dev.tenon.assembly.Assembly;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.source.text.Text;

/** What Meta adds to assembling by the table: where a mnemonic ends, and the F before an ordinary instruction. */
final class Instructions extends InstructionEncoder {
    private static final int LONGEST_CONDITION = 3;

    private final MetagOperands own;

    Instructions(Assembly assembly, MetagOperands operands, InstructionTable table) {
        super(assembly, operands, table);
        own = operands;
    }

    /** A condition is an operand, and so are the flags after D or F, which another word follows. */
    @Override
    protected int splitFirstWord(int wordEnd) {
        int start = cursor.at();
        String word = Text.lower(cursor.slice(start, wordEnd));
        own.setFlagCondition(0);
        for (int cut = 0; cut <= LONGEST_CONDITION && cut < word.length(); cut++) {
            String suffix = word.substring(word.length() - cut);
            if (Words.isCondition(suffix) && formsAtCursor(wordEnd - cut).size() > 0) {
                return wordEnd - cut;
            }
        }
        boolean repeats =
                word.startsWith("b") && word.endsWith("r") && Words.isCondition(word.substring(1, word.length() - 1));
        return repeats || (Words.areFlags(word) && wordEnd < cursor.end()) ? start + 1 : wordEnd;
    }

    @Override
    public void assemble(int mnemonicEnd) {
        int start = cursor.at();
        int end = splitFirstWord(mnemonicEnd);
        if (cursor.acceptWord("f") && formsOf("f").size() > 0 && isOrdinary(end)) {
            cursor.moveTo(end);
            cursor.next();
            super.assemble(splitFirstWord(cursor.nameEnd()));
        } else {
            cursor.moveTo(start);
            super.assemble(end);
        }
    }

    /** True if what follows a plain F is not one of the floating-point unit's own instructions. */
    private boolean isOrdinary(int start) {
        operands.startStatement();
        if (matcher.find(formsOf("f"), 0, start) >= 0) {
            return false;
        }
        cursor.moveTo(start);
        cursor.next();
        boolean isKnown = formsAtCursor(splitFirstWord(cursor.nameEnd())).size() > 0;
        return isKnown && Text.lower(cursor.rest()).contains("fx.");
    }
}
