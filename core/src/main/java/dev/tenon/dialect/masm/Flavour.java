package dev.tenon.dialect.masm;

import dev.tenon.source.SourceFile;
import dev.tenon.source.Text;

/** The assemblers whose source is read, where they disagree. */
public enum Flavour {
    MASM,
    TASM,
    EMU8086;

    /** Tells them apart by what only one of them takes. */
    public static Flavour of(SourceFile file) {
        boolean hasEnd = false;
        boolean hasSegment = false;
        for (int number = 1; number <= file.lineCount(); number++) {
            Scanner line = new Scanner(Scanner.withoutComment(Lines.textOf(file, number, false)));
            String first = line.word();
            String second = line.peekWord();
            if (Text.hasWord("ideal locals jumps p8086 p186 p286 masm51 dataseg codeseg", first)
                    && !Text.hasWord("segment ends label proc equ db dw dd", second)
                    && line.peek() != ':') {
                return TASM;
            }
            boolean marked = (first.isEmpty() && line.peek() == '#')
                    || (first.equals("name") && line.peek() == '"')
                    || (first.equals("ends") && line.atEnd());
            if (marked
                    || (first.equals("org") && !hasSegment)
                    || (first.equals("include") && Text.lower(line.rest()).contains("emu8086"))) {
                return EMU8086;
            }
            hasSegment |= second.equals("segment") || Text.hasWord(".code .data", first) || first.equals("include");
            hasEnd |= first.equals("end") && line.peek() != ':';
            if (hasEnd) {
                break;
            }
        }
        return hasEnd && hasSegment ? MASM : EMU8086;
    }
}
