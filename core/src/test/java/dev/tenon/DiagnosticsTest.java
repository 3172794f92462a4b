package dev.tenon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {
    @Test
    void anErrorShowsItsLineAndMarksTheSpan() {
        assertEquals("""
                t.s:2:22: Error: '0x101' cannot be used here; expected a number that is 8 bits rotated by an even amount, such as 0xff, 0x3fc or 0xf000000f
                    2 | x: and r0,/*c*/ r1, #0x101 @ why
                      |                      ^~~~~
                      = the nearest values that fit are 256 and 260
                      = any number can be put in a register: ldr Rm, =0x101, or movw Rm, #0x101
                """, Assembled.of("nop\nx: and r0,/*c*/ r1, #0x101 @ why").messages());
    }

    @Test
    void aMisspellingGetsASuggestion() {
        assertTrue(Assembled.of("mvo r0, r1")
                .messages()
                .startsWith("t.s:1:1: Error: unknown instruction 'mvo'; did you mean 'mov'?"));
        assertTrue(Assembled.of(".golbal x").messages().contains("did you mean '.global'?"));
    }

    @Test
    void aMissingFeatureNamesItsOption() {
        assertTrue(Assembled.of("vadd.i32 q0, q1, q2").messages().endsWith("= it comes with -mfpu=neon\n"));
        assertTrue(Assembled.of("rev r0, r1", "-march=armv4t").messages().endsWith("= it comes with -march=armv6\n"));
    }

    @Test
    void readingGoesOnAfterAnErrorWithNoCascade() {
        assertEquals(
                "E2 E4",
                Assembled.of(Assembled.THUMB + "itt eq\nmoveq r0, []\nmoveq r1, r2\n.byte ?\nnop")
                        .lines());
    }

    @Test
    void anErrorInAMacroIsAtItsLineAndNamesTheCall() {
        Assembled assembled = Assembled.of(".macro m\nbad\n.endm\nm");
        assertEquals("E2", assembled.lines());
        assertTrue(assembled.messages().endsWith("= in macro 'm', called from t.s:4\n"));
    }

    @Test
    void anErrorFoundAfterLayoutIsAtTheCall() {
        assertEquals(
                "E4",
                Assembled.of(".macro m\nldr r0, far\n.endm\nm\n.space 5000\nfar:")
                        .lines());
    }

    @Test
    void lineMarkersRenameAndRenumber() {
        assertTrue(Assembled.of("# 40 \"x.c\"\nnop\nbad").messages().startsWith("x.c:41:1: Error:"));
    }

    @Test
    void controlCharactersDoNotReachTheTerminal() {
        assertTrue(Assembled.of(".error \"a\\033[2Jb\"").messages().startsWith("t.s:1:1: Error: a?[2Jb\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mov\u00a0r0, r1        | a no-break space
            .asciz \u201cx\u201d   | a curly quote
            ldr r0, [r1, #1 \u20134] | a typographic dash
            """)
    void pastedCharactersAreNamed(String source, String name) {
        assertTrue(
                Assembled.of(source).messages().contains(name),
                Assembled.of(source).messages());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .macro m; m; .endm; m                      | --max-macro-depth
            .rept 1000000000; nop; .endr               | --max-statements
            .space 0x7fffffff; .space 0x7fffffff       | --max-output-size
            .bss; .space 1<<40                         | 32-bit object file
            .set a, b; .set b, a; .word a              | in terms of itself
            """)
    void endlessInputGetsOneErrorThatNamesTheLimit(String source, String words) {
        Assembled assembled = Assembled.of(source);
        assertEquals("E1", assembled.lines());
        assertTrue(assembled.messages().contains(words), assembled.messages());
    }

    @Test
    void nestingIsNotLimitedByTheStack() {
        assertEquals(
                "01000000",
                Assembled.of(".word " + "(".repeat(90_000) + "1" + ")".repeat(90_000))
                        .text());
        assertEquals(
                "E1",
                Assembled.of(".word ((((1))))", "--max-expression-depth=3").lines());
    }

    @Test
    void filesAsEditorsSaveThemAreOrdinary() {
        Assembler assembler = Assembler.forTarget("arm-none-eabi");
        byte[] clean = assembler.assemble("t.s", "nop\n").object().orElseThrow();
        for (String saved : List.of("\ufeffnop\r\n", "nop", "nop\n\u001a", "NOP")) {
            assertArrayEquals(clean, assembler.assemble("t.s", saved).object().orElseThrow());
        }
        Result wide = assembler.assemble("t.s", "nop\n".getBytes(StandardCharsets.UTF_16));
        assertEquals(
                "this file is saved as UTF-16 or UTF-32; save it as UTF-8 or ASCII",
                wide.diagnostics().get(0).message());
    }

    @Test
    void linesThatEndInACarriageReturnAloneDrawAWarning() {
        Result result = Assembler.forTarget("arm-none-eabi").assemble("t.s", "@ comment\rnop\r");
        assertTrue(result.diagnostics().get(0).toString().contains("CR alone"));
    }
}
