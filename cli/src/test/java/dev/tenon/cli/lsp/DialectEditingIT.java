package dev.tenon.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.junit.jupiter.api.Test;

/** Each feature, in the other dialects. The bytes are those of Intel's and IBM's manuals, and of Alis's table. */
class DialectEditingIT extends WithEditor {
    private static final String MASM = """
            include dos.inc
            .model small
            .data
            Total dw 258
            .code
            first proc
            again: add ax, Total  ; Total stays
              jnz again
              ret
            first endp
            second proc
            again: service PRINT
              jz AGAIN
              ret
            second endp
            public first
            end
            """;
    private static final String DOS = "PRINT equ 9\nservice macro number\n  mov ah, number\n  int 21h\nendm\n";
    private static final String HLASM = """
            MAIN     CSECT
                     USING MAIN,15
                     COPY  REGS
            LOOP     L     WORK,F             F STAYS
                     TWICE WORK
                     LA    3,L'F
                     B     LOOP
            F        DC    F'7'
                     END
            """;
    private static final String TWICE = """
                     MACRO
            &NAME    TWICE &REG
            &NAME    AR    &REG,&REG
                     MEND
            """;

    private Path openMasm() throws IOException {
        write("dos.inc", DOS);
        return open("a.asm", MASM);
    }

    private Path openHlasm() throws IOException {
        write("REGS.cpy", "WORK     EQU   2\n");
        write("TWICE.mac", TWICE);
        return open("a.hlasm", HLASM);
    }

    @Test
    void masmErrorsAreFixed() throws Exception {
        Path file = openMasm();
        assertEquals(List.of(), editor.problems(file));
        editor.replace(file, "ax, Total", "ax, Totl");
        assertEquals(List.of("7 Totl undefined-symbol"), editor.problems(file));
        assertEquals("8: 75", editor.hints(file).get(2).substring(0, 5));
        editor.applyFix(file, "Totl");
        assertEquals(MASM, editor.text(file));
    }

    @Test
    void masmIsExplained() throws Exception {
        Path file = openMasm();
        assertEquals(
                List.of("4: 02 01", "7: 03 06 00 00 r", "8: 75 fa", "9: c3", "12: b4 09 cd 21", "13: 74 fa", "14: c3"),
                editor.hints(file));
        assertHas(editor.hover(file, "add"), "16-bit code", "form: add reg, reg/mem", "needs: i8086");
        assertHas(editor.hover(file, "PRINT"), "constant PRINT = 9");
        assertHas(editor.hover(file, "Total  ;"), "variable Total = _DATA:0000");
        assertEquals("Total:Variable first:Function(again:Key) second:Function(again:Key)", editor.outline(file));
        assertEquals(
                "again:function add:keyword ax:variable Total:variable ; Total stays:comment",
                editor.colours(file, "add"));
        assertEquals("Total:variable dw:macro 258:number", editor.colours(file, "Total dw"));
    }

    @Test
    void masmCompletionSuitsTheProcessor() throws Exception {
        Path file = openMasm();
        assertTrue(editor.completions(file, "again: s").containsAll(List.of("service", "stosb", "sub")));
        assertTrue(editor.completions(file, "add ").containsAll(List.of("ax", "Total", "offset")));
        assertTrue(editor.completions(file, "Total d").contains("dw"));
        assertFalse(editor.completions(file, "again: s").contains("setz"));
        assertFalse(editor.completions(file, "add ").contains("eax"));
        editor.replace(file, ".data", ".386\n.data");
        assertTrue(editor.completions(file, "again: s").contains("setz"));
        assertTrue(editor.completions(file, "add ").contains("eax"));
    }

    @Test
    void masmNamesKeepToTheirProcedures() throws Exception {
        Path file = openMasm();
        assertEquals(List.of("a.asm:12"), editor.definitions(file, "AGAIN"));
        assertEquals(List.of("dos.inc:2"), editor.definitions(file, "service"));
        assertEquals(List.of("a.asm:10", "a.asm:16", "a.asm:6"), editor.references(file, "first"));
        editor.rename(file, "AGAIN", "retry");
        editor.rename(file, "PRINT", "SHOW");
        assertEquals(
                MASM.replace("again: service PRINT", "retry: service SHOW").replace("AGAIN", "retry"),
                editor.text(file));
        assertEquals(DOS.replace("PRINT", "SHOW"), editor.text(folder.resolve("dos.inc")));
    }

    @Test
    void hlasmErrorsAreFixed() throws Exception {
        Path file = openHlasm();
        assertEquals(List.of(), editor.problems(file));
        editor.replace(file, "B     LOOP", "B     LOPO");
        assertEquals(List.of("7 LOPO undefined-symbol"), editor.problems(file));
        editor.applyFix(file, "LOPO");
        assertEquals(HLASM, editor.text(file));
    }

    @Test
    void hlasmIsExplained() throws Exception {
        Path file = openHlasm();
        assertEquals(
                List.of("4: 58 20 f0 10", "5: 1a 22", "6: 41 30 00 04", "7: 47 f0 f0 00", "8: 00 00 00 07"),
                editor.hints(file));
        assertHas(editor.hover(file, "LA "), "0x41300004", "LA R,D(X,B)", "needs: System/360");
        assertHas(editor.hover(file, "F   "), "variable F = MAIN+0x10, type F, length 4");
        assertEquals("MAIN:Namespace LOOP:Key F:Variable", editor.outline(file));
        assertEquals(
                "LOOP:function L:keyword WORK:enumMember F:variable F STAYS:comment", editor.colours(file, "LOOP"));
    }

    @Test
    void hlasmCompletionSuitsTheMachine() throws Exception {
        write(".tenon.toml", "options = ['--machine=s370']");
        Path file = openHlasm();
        assertTrue(editor.completions(file, "LOOP     L").containsAll(List.of("LR", "LTORG")));
        assertFalse(editor.completions(file, "LOOP     L").contains("LGR"));
        assertTrue(editor.completions(file, "  T").contains("TWICE"));
        assertTrue(editor.completions(file, "TWICE ").containsAll(List.of("WORK", "LOOP")));
    }

    @Test
    void hlasmNamesAreToldFromTypesAndRemarks() throws Exception {
        Path file = openHlasm();
        assertEquals(List.of("TWICE.mac:2"), editor.definitions(file, "TWICE"));
        assertEquals(List.of("REGS.cpy:1", "a.hlasm:4", "a.hlasm:5"), editor.references(file, "WORK"));
        editor.rename(file, "F   ", "N");
        assertEquals(HLASM.replace(",F ", ",N ").replace("L'F", "L'N").replace("\nF ", "\nN "), editor.text(file));
        Path member = open("TWICE.mac", TWICE);
        editor.rename(member, "REG", "R");
        assertEquals(TWICE.replace("REG", "R"), editor.text(member));
    }

    @Test
    void aRenameKeepsTheColumnsOfACard() {
        String cards = "MAIN     CSECT\n%-71sX00000010\n               %s)\n         END\n";
        Path file = open("a.hlasm", cards.formatted("HERE     DC    A(HERE),", "A(HERE"));
        editor.rename(file, "HERE", "FURTHER");
        assertEquals(cards.formatted("FURTHER     DC    A(FURTHER),", "A(FURTHER"), editor.text(file));
        editor.rename(file, "FURTHER", "X");
        assertEquals(cards.formatted("X     DC    A(X),", "A(X"), editor.text(file));
    }

    @Test
    void aKeywordParameterIsRenamedInItsCalls() {
        String cards = " MACRO\n WORD &%1$s=1\n DC F'&%1$s'\n MEND\nMAIN CSECT\n WORD %1$s=5\n END\n";
        Path file = open("a.hlasm", cards.formatted("VAL"));
        editor.rename(file, "VAL=1", "NUM");
        assertEquals(cards.formatted("NUM"), editor.text(file));
    }

    @Test
    void alis() throws Exception {
        Path file = open("a.abc", "start: pshI4 3\n  jmp @start\n  rte\n");
        assertEquals(List.of("3 rte unknown-instruction"), editor.problems(file));
        editor.applyFix(file, "rte");
        assertEquals("1: 3c 00 03 00 00 00", editor.hints(file).get(0));
        assertHas(editor.hover(file, "pshI4"), "pshI4 i4", "opcode 60");
        assertTrue(editor.completions(file, "  j").contains("jmpC"));
        editor.rename(file, "start\n", "top");
        assertEquals("top: pshI4 3\n  jmp @top\n  ret\n", editor.text(file));
    }

    @Test
    void aLanguageThatTenonLacksGetsOneNote() throws Exception {
        Path file = open("a.asm", "section .text\nglobal _start\n%define N 1\n_start: mov eax, N\nbuffer resb 4\n");
        List<Diagnostic> found = editor.diagnostics(file);
        assertEquals(
                List.of(DiagnosticSeverity.Information),
                found.stream().map(Diagnostic::getSeverity).toList());
        assertHas(found.get(0).getMessage(), "NASM");
    }
}
