package dev.tenon;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tenon.command.Machines;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What recorded cases cannot show of the C54x: other files, linking, and notes. The bytes are those of GNU as. */
class TiLanguageTest {
    private static final String TRIPLE = "tic54x-coff";

    private static Result assemble(String source, Map<String, String> files) {
        return Assembler.forTarget(TRIPLE)
                .withFiles(name -> files.get(name).getBytes(US_ASCII))
                .assemble("t.s", source);
    }

    private static String textOf(Result result) {
        byte[] object = result.object().orElseThrow(() -> new AssertionError(result.diagnostics()));
        return HexFormat.of().formatHex(new Machines().read(object).text().content());
    }

    private static String member(String name, String text) {
        return "%-48s%-10d`\n%s%s".formatted(name + "/", text.length(), text, text.length() % 2 == 0 ? "" : "\n");
    }

    @Test
    void aLibraryDefinesTheMacrosOfAllItsMembers() {
        String library = "!<arch>\n"
                + member("one.asm", "one .macro n\n .word n\n .endm\n")
                + member("two.asm", "two .macro\n nop\n .endm\n");
        String source = " .mlib m.lib\n one 5\n two\n";
        assertEquals("050095f4", textOf(assemble(source, Map.of("m.lib", library))));
        Result cut = assemble(source, Map.of("m.lib", library.substring(0, library.length() - 4)));
        assertTrue(cut.diagnostics().get(0).message().contains("damaged"));
    }

    @Test
    void localLabelsEndAtBothEndsOfACopiedFile() {
        String source = "$1 .word $1\n .copy part.inc\n$1 .word $1\n";
        assertEquals("000001000200", textOf(assemble(source, Map.of("part.inc", "$1 .word $1\n"))));
    }

    @Test
    void aMessageAfterSubstitutionAlsoGivesTheLineOfTheFile() {
        Diagnostic error = assemble(" .asg 1, x\n .word x\n .word x\n nopq\n", Map.of())
                .diagnostics()
                .get(0);
        assertEquals(2, error.line());
        assertTrue(error.notes().toString().contains("this is line 4 of the file"), error.toString());
    }

    @Test
    void linkedLabelsCountWords() {
        Result result = Assembler.forTarget(TRIPLE).assembleAt(0x200, " nop\nhere b here\n .word here\n");
        assertEquals(
                "95f473f001010101", HexFormat.of().formatHex(result.object().orElseThrow()));
    }

    @Test
    void aTextThatDoublesIsAnError() {
        Result result = assemble(" .asg 1, x\n .loop\n .asg x+x, x\n .endloop\n", Map.of());
        assertTrue(result.diagnostics().toString().contains("more than 1000000 characters"));
    }

    @Test
    void jumbledSourceIsAssembledOrRefused() {
        List<String> pieces = List.of((".asg .eval .if .endif .loop~2 .endloop .break .macro .endm .struct .endstruct"
                        + " .union .tag .field .space .bes .set .usect .bss .word .var ld st x m $1 x? :x:"
                        + " :x(2): $sqrt( $symlen( $ismember( ) , , \" 1 17 a *ar2+ || = # \n \n \n\t \n\t \n\t \n\t")
                .split(" ", -1));
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            StringBuilder source = new StringBuilder(round % 2 == 0 ? " .asg 3, x\n " : "m .macro x\n ");
            random.ints(12, 0, pieces.size())
                    .forEach(index -> source.append(pieces.get(index).replace('~', ' '))
                            .append(random.nextInt(3) == 0 ? "" : " "));
            Result result = assemble(source + (round % 2 == 0 ? "\n" : "\n .endm\n m ab\n"), Map.of());
            assertEquals(
                    result.object().isEmpty(),
                    result.diagnostics().stream().anyMatch(Diagnostic::isError),
                    source.toString());
            assertFalse(result.diagnostics().toString().contains("internal error"), source.toString());
        }
    }
}
