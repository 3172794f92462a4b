package dev.tenon.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each feature, in GNU syntax. The bytes are those of GNU as 2.40. */
class GnuEditingIT extends WithEditor {
    private static final String MACROS = """
            @ How many there are.
            .equ COUNT, 12
            .macro function name
            .global \\name
            \\name:
            .endm
            .macro bump register
              add \\register, \\register, #1
            .endm
            """;
    private static final String MAIN = """
            .syntax unified
            .include "macros.inc"
            total .req r4
            function main
              add r0, r1, #4  @ COUNT stays
            again: bump total
            1: cmp total, #COUNT
              bne 1b
              bl helper
            .data
            table: .word again, COUNT
            """;

    private Path openMain() throws IOException {
        write("macros.inc", MACROS);
        return open("main.s", MAIN);
    }

    @Test
    void anErrorIsMarkedAndItsFixMendsIt() throws Exception {
        Path file = open("a.s", "/* 𝄞 é */ mvo r0, r1\r\n  bx lr\r\n");
        assertEquals(List.of("1 mvo unknown-instruction"), editor.problems(file));
        editor.applyFix(file, "mvo");
        assertEquals("/* 𝄞 é */ mov r0, r1\r\n  bx lr\r\n", editor.text(file));
        assertEquals(List.of(), editor.problems(file));
    }

    @Test
    void anErrorInAMacroShowsAtItsCallAndInItsFile() throws Exception {
        Path file = openMain();
        editor.replace(file, "bump total", "bump r99");
        assertEquals(List.of("6 again: bump r99 operands"), editor.problems(file));
        Location cause =
                editor.diagnostics(file).get(0).getRelatedInformation().get(0).getLocation();
        assertEquals(folder.resolve("macros.inc").toUri().toString(), cause.getUri());
        assertEquals(7, cause.getRange().getStart().getLine());
    }

    @Test
    void hintsShowTheBytesEvenAfterAnError() throws Exception {
        Path file = openMain();
        editor.replace(file, ".data", "ldr r0, [\n.data");
        assertEquals(
                List.of(
                        "5: 04 00 81 e2",
                        "6: 01 40 84 e2",
                        "7: 0c 00 54 e3",
                        "8: fd ff ff 1a",
                        "9: fe ff ff eb r",
                        "12: 04 00 00 00 0c 00 00 00 r"),
                editor.hints(file));
    }

    @Test
    void hoverTellsOfInstructionsAndNames() throws Exception {
        Path file = openMain();
        assertHas(editor.hover(file, "add r0"), "0xe2810004", "Rn=r1", "needs: -march=armv1", "add Rd, Rn, #number");
        assertHas(editor.hover(file, "bne"), "cond=ne", "b label");
        assertHas(editor.hover(file, "COUNT\n  bne"), "constant COUNT = 12 (0xc)", "@ How many there are.");
        assertHas(editor.hover(file, "again, "), "label again = .text+0x4");
        assertHas(editor.hover(file, "bump"), ".macro bump register", "0xe2844001");
        assertTrue(editor.signatures(file, "r1, #4").contains("add Rd, Rn, #number"));
        assertEquals("", editor.hover(file, "COUNT stays"));
    }

    @Test
    void hoverFollowsTheModeOfItsLine() {
        Path arm = open("a.s", ".syntax unified\n.thumb\nadds r0, #1\n.arm\n.align 2\nsubs r0, #1\n");
        assertHas(editor.hover(arm, "adds"), "Thumb, 16 bits: 0x3001");
        assertHas(editor.hover(arm, "subs"), "ARM, 32 bits: 0xe2500001");
        Path x86 = open("b.s", ".code16\nincw %ax\n.code32\n.intel_syntax noprefix\nmovzx eax, bl\n");
        assertHas(editor.hover(x86, "incw"), "16-bit code, 1 byte");
        assertHas(editor.hover(x86, "movzx"), "32-bit code, 3 bytes: 0f b6 c3", "movzx reg, reg8/mem8");
    }

    @Test
    void textFromTheSourceIsNeverMarkdown() {
        Path file = open("a.s", "@ ``` [a](b)\nhere: nop\n b here\n");
        assertHas(editor.hover(file, "here\n"), "````text\na.s:2\n@ ``` [a](b)\nhere: nop\n````");
    }

    @Test
    void completionSuitsThePlaceAndTheProcessor() throws Exception {
        Path file = openMain();
        assertTrue(editor.completions(file, "again: b").containsAll(List.of("bump", "bl", "bic")));
        assertTrue(editor.completions(file, "\n.da").contains(".data"));
        assertTrue(editor.completions(file, "add r0, ").containsAll(List.of("r1", "lr", "total", "COUNT", "table")));
        assertFalse(editor.completions(file, "add r0, ").contains("bic"));
        assertEquals(List.of(), editor.completions(file, "@ CO"));
        Path small = open("m0.s", ".syntax unified\n.cpu cortex-m0\n.thumb\n ud");
        assertFalse(editor.completions(small, " ud").contains("udiv"));
        editor.replace(small, "cortex-m0", "cortex-m3");
        CompletionItem divide = editor.offers(small, " ud").stream()
                .filter(item -> item.getLabel().equals("udiv"))
                .findFirst()
                .orElseThrow();
        CompletionItem whole = Editor.await(editor.documents().resolveCompletionItem(divide));
        assertHas(whole.getDocumentation().getRight().getValue(), "udiv Rd, Rn, Rm");
    }

    @Test
    void aRegisterIsCompletedWithItsPrefix() {
        Path file = open("a.s", "movl %eax, %e");
        TextEdit edit = editor.offers(file, ", %e").stream()
                .filter(item -> item.getLabel().equals("%ebx"))
                .findFirst()
                .orElseThrow()
                .getTextEdit()
                .getLeft();
        assertEquals(11, edit.getRange().getStart().getCharacter());
        assertFalse(editor.completions(file, ", %e").contains("%rax"));
    }

    @Test
    void definitionsAreFoundThroughIncludesMacrosAndOtherSources() throws Exception {
        write("helper.s", ".include \"macros.inc\"\nfunction helper\n  bl main\n");
        Path file = openMain();
        assertEquals(List.of("macros.inc:2"), editor.definitions(file, "COUNT\n  bne"));
        assertEquals(List.of("macros.inc:7"), editor.definitions(file, "bump"));
        assertEquals(List.of("macros.inc:1"), editor.definitions(file, "macros.inc"));
        assertEquals(List.of("main.s:3"), editor.definitions(file, "total, #"));
        assertEquals(List.of("main.s:7"), editor.definitions(file, "1b"));
        assertEquals(List.of("helper.s:2"), editor.definitions(file, "helper"));
        assertEquals(List.of("helper.s:3", "main.s:4"), editor.references(file, "main"));
        assertEquals(List.of("macros.inc:2", "main.s:11", "main.s:7"), editor.references(file, "COUNT\n  bne"));
        assertEquals(List.of("6 Write", "11 Read"), editor.highlights(file, "again"));
    }

    @Test
    void renameReachesEveryFileThatSharesTheName() throws Exception {
        Path other = write("other.s", ".include \"macros.inc\"\n.word COUNT\n");
        Path apart = write("apart.s", "COUNT = 3\n");
        Path file = openMain();
        editor.rename(file, "COUNT\n  bne", "LIMIT");
        assertEquals(MAIN.replace("COUNT\n", "LIMIT\n"), editor.text(file));
        assertEquals(MACROS.replace("COUNT", "LIMIT"), editor.text(folder.resolve("macros.inc")));
        assertHas(editor.text(other), ".word LIMIT");
        assertEquals("COUNT = 3\n", editor.text(apart));
    }

    @Test
    void aParameterIsRenamedOnlyInItsMacro() {
        Path file = open("a.s", ".macro one n\n.word \\n, n\n.endm\n.macro two n\n.word \\n\n.endm\nn: one 1\n");
        editor.rename(file, "n, n", "count");
        assertEquals(
                ".macro one count\n.word \\count, n\n.endm\n.macro two n\n.word \\n\n.endm\nn: one 1\n",
                editor.text(file));
    }

    @Test
    void aParameterIsRenamedInTheKeywordsOfCalls() throws Exception {
        Path included = write("fill.inc", ".macro fill size=1, with\n.space \\size, \\with\n.endm\n");
        Path file = open("a.s", ".include \"fill.inc\"\nsize = 2\nfill with=size, size=4\n");
        editor.rename(file, "size=4", "count");
        assertEquals(".include \"fill.inc\"\nsize = 2\nfill with=size, count=4\n", editor.text(file));
        assertEquals(".macro fill count=1, with\n.space \\count, \\with\n.endm\n", editor.text(included));
    }

    @Test
    void aRenameThatWouldChangeTheProgramIsRefused() {
        Path file = open("a.s", """
                .macro jump size
                  b copy\\size
                .endm
                .macro entry name
                \\name\\()_end: nop
                .endm
                copy4: jump 4
                  entry first
                last: bl puts
                  b first_end
                """);
        assertHas(editor.refusal(file, "copy4", "move4"), "would no longer be defined");
        assertHas(editor.refusal(file, "first_end", "done"), "does not spell it out");
        Path named = open("b.s", ".macro text name\n\\name: .ascii \"\\name\"\n.endm\ntext hello\n");
        assertHas(editor.refusal(named, "hello", "howdy"), "b.s:4 would give other bytes");
        assertHas(editor.refusal(file, "puts", "print"), "not defined in any source");
        assertHas(editor.refusal(file, "last", "copy4"), "already in use");
        assertHas(editor.refusal(file, "last", "r3"), "is a register");
        assertHas(editor.refusal(file, "last", "two words"), "cannot be a name");
        assertHas(editor.refusal(file, "nop", "idle"), "only a symbol");
    }

    @Test
    void outlineAndColours() throws Exception {
        Path file = openMain();
        assertEquals("total:Variable main:Function(again:Key) table:Variable", editor.outline(file));
        assertEquals("1:function cmp:keyword total:variable COUNT:enumMember", editor.colours(file, "1: cmp"));
        assertEquals(
                "add:keyword r0:variable r1:variable 4:number @ COUNT stays:comment", editor.colours(file, "add r0"));
    }

    @Test
    void anIncludedFileIsReadAsAPartOfItsSource() throws Exception {
        write("main.s", ".include \"parts/body.inc\"\nmovq %rax, %rbx\n");
        write("parts/body.inc", "");
        Path part = open("parts/body.inc", "cltq\n");
        assertEquals(List.of(), editor.problems(part));
        assertEquals(List.of("1: 48 98"), editor.hints(part));
    }

    @Test
    void thePreprocessorSeesWhatIsNotSavedYet() throws Exception {
        Path header = open("sizes.h", "#define STEP 8\n");
        Path file = open("a.S", "#include \"sizes.h\"\n// up\n  addq $STEP, %rsp\n  subq $1, %rax\n");
        assertEquals(List.of("3: 48 83 c4 08", "4: 48 83 e8 01"), editor.hints(file));
        assertEquals(List.of("sizes.h:1"), editor.definitions(file, "STEP"));
        editor.replace(header, "8", "16");
        assertEquals("3: 48 83 c4 10", editor.hints(file).get(0));
        editor.replace(file, "sizes.h", "absent.h");
        assertEquals(List.of("1 #include \"absent.h\" file"), editor.problems(file));
    }

    @Test
    void lineMarkersDoNotMoveErrorsToOtherFiles() throws Exception {
        Path file = open("a.s", "# 40 \"other.c\" 1\n  mvo r0, r1\n");
        assertEquals(List.of("2 mvo unknown-instruction"), editor.problems(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            aarch64-linux-gnu | add x0, x1, #4      | x1   | 20 10 00 91
            x86_64-linux-gnu  | movq %rsp, %rbp     | %rsp | 48 89 e5
            riscv64-linux-gnu | xori a0, a1, 4      | a1   | 13 c5 45 00
            mips-linux-gnu    | addiu $a0, $a1, 4   | $a1  | 24 a4 00 04
            powerpc-linux-gnu | addi %r3, %r4, 4    | %r4  | 38 64 00 04
            s390x-linux-gnu   | lgr %r2, %r3        | %r3  | b9 04 00 23
            sparc64-linux-gnu | add %o1, 4, %o0     | %o1  | 90 02 60 04
            m68k-linux-gnu    | moveq #4, %d1       | %d1  | 72 04
            sh4-linux-gnu     | add #4, r1          | r1   | 04 71
            alpha-linux-gnu   | addq $1, 4, $2      | $2   | 02 94 20 40
            """)
    void eachMachineHasItsWords(String triple, String statement, String register, String bytes) throws Exception {
        write(".tenon.toml", "target = '" + triple + "'");
        Path file = open("a.s", "\t" + statement + "\n");
        String mnemonic = statement.substring(0, statement.indexOf(' '));
        assertEquals(List.of("1: " + bytes), editor.hints(file));
        assertHas(editor.colours(file, mnemonic), mnemonic + ":keyword", register + ":variable");
        assertHas(editor.hover(file, mnemonic), "form: ");
        assertTrue(editor.completions(file, mnemonic + " ").contains(register));
        assertTrue(editor.completions(file, "\t").contains("nop"));
    }
}
