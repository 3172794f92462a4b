package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tenon.command.Machines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    private String out = "";
    private String err = "";

    private int tenon(String... arguments) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = Main.run(
                List.of(arguments), new JvmHost(folder, InputStream.nullInputStream(), output, errors), new Machines());
        out = output.toString(UTF_8);
        err = errors.toString(UTF_8);
        return status;
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text.replace('~', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -32 --defsym n=3 -I sub    | 4003
            --defsym=n=4 -LI sub -64   | ffc004
            -marc i386 -Isub -def n=5 -32 | 4005
            """)
    void buildTakesTheOptionsOfAsWithTheirValues(String options, String bytes) throws IOException {
        Files.createDirectory(folder.resolve("sub"));
        write("sub/n.inc", ".byte n");
        write("p.s", "inc %eax~.include \"n.inc\"");
        String line = "build " + options + " p.s --target x86_64-linux-gnu --format=bin -o p.bin";
        assertEquals(0, tenon(line.split(" +")), err);
        assertEquals(bytes, HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("p.bin"))));
    }

    @ParameterizedTest
    @CsvSource({"build p.s", "run p.abc", "dis --hex=90", "explain nop", "as p.s", "build p.abc"})
    void everyCommandRefusesAFormatThatTenonLacks(String command) throws IOException {
        write("p.s", "_start: nop");
        write("p.abc", "start:~pshI4 2");
        assertEquals(1, tenon((command + " --target=x86_64-apple-darwin").split(" ")));
        assertTrue(err.contains("Mach-O"), err);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pshI4 2~pshI4 7~subI4~printI4                          | 5
            pshI1 1~pshI1 0~subI1~printI1                          | 255
            pshI4 -1~pshI4 0x80000000~divI4~printI4                | -2147483648
            pshI8 2~pshI8 -7~modI8~printI8                         | -1
            pshF8 1234567~printF8~pshF4 0.00001~printF4            | 1.23457e+061e-05
            pshF4 0~pshF4 0~divF4~seek~printS "x"                  | fault
            pshF8 0~pshF8 0~divF8~seek~printF8~pshF8 1~cmpF8~printI4 | nan1
            pshI4 4~incAI4 0~pshI4 0~incR~printI4                  | 6
            pshI 2~pshI 1~lesI~seek~printI~pshI 1~cmp~printI       | 11
            pshI4 9~call @f~printI4~jmp @e~f: pshI4 8~putI4 -12~ret~e: | 8
            """)
    void alisProgramsRun(String source, String expected) throws IOException {
        write("p.abc", "start:~" + source);
        assertEquals(expected, tenon("run", "p.abc") == 0 ? out : "fault", err);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pshI4 0~pshI4 1~divI4 | p.abc:4:1: Error: division by zero
            addI4                 | p.abc:2:1: Error: stack underflow
            popN -4097            | p.abc:2:1: Error: stack overflow
            get 4 4095            | p.abc:2:1: Error: the address 4096 is outside
            jmp 1                 | p.abc:2:1: Error: there is no instruction at offset 1
            jmp @start            | p.abc:2:1: Error: the program is still running after 9 steps
            """)
    void aFaultNamesItsLine(String source, String expected) throws IOException {
        write("p.abc", "start:~" + source);
        assertEquals(1, tenon("run", "--max-steps=9", "p.abc"));
        assertTrue(err.startsWith(expected), err);
    }

    @Test
    void aBuiltBinaryRunsWithATrace() throws IOException {
        write("program", "start: pshI1 7~printI1");
        assertEquals(0, tenon("build", "program", "-o", "p.bc"), err);
        assertEquals(0, tenon("run", "--trace", "p.bc"));
        assertEquals("7offset 0: pshI1 7  # base 0, top 1\noffset 3: printI1  # base 0, top 0\n", out + err);
    }

    @Test
    void sourcesAreJoinedByTheirGlobals() throws IOException {
        write("a.s", "x: bl f~.word x, shared, _end~.comm shared, 4");
        write("b.s", ".global f~.thumb_func~f: x: bx lr~.comm shared, 8");
        assertEquals(0, tenon("build", "a.s", "b.s", "--origin=0x100", "-o", "p.bin", "--map=m", "--listing=l"), err);
        assertEquals(
                "020000fa000100001801000020010000" + "7047",
                HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("p.bin"))));
        assertTrue(Files.readString(folder.resolve("m")).contains("00000118 .bss, 8 bytes\n00000118   shared\n"));
        assertTrue(Files.readString(folder.resolve("l")).contains("0000 7047"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p.s   | _start: nop~bl pritnf~printf:   | --no-lint             | p.s:2:1: Error: 'pritnf' is not defined; did you mean 'printf'?
            p.s   | _start: b x~.data~x:            | --section=.data=0x10000000 | p.s:1:1: Error: the target is 268435448 bytes from the pc
            p.s   | _start: b x~.thumb_func~x: nop  | --no-lint             | p.s:1:1: Error: 'x' is Thumb code, and this branch cannot switch
            p.s   | _start: .word _start(GOT)       | --no-lint             | p.s:1:1: Error: this relocation is for a real linker
            p.s   | begin: nop                      | --no-lint             | tenon: Error: the program has no label _start
            p.s   | main: nop                       | --no-lint             | tenon: Error: the program would start at 'main', but that label is private
            p.s   | _start: nop~.data~.word 1       | --section=.data=0     | tenon: Error: section '.data' at 0x0 overlaps
            p.s   | _start: nop                     | --orign=1             | tenon: Error: unknown option '--orign'; did you mean '--origin'?
            p.s   | bad                             | --diagnostics=json    | {"severity":"error","file":"p.s","line":1,"column":1,"length":3,
            p.txt | ret                             | --no-lint             | p.txt:1:1: Error: neither the name nor the text
            p.asm | .model small                    | --no-lint             | p.asm:1:1: Error: the program has no instruction to start at
            """)
    void aFailedBuildSaysWhyAndLeavesNothing(String name, String source, String option, String expected)
            throws IOException {
        write(name, source);
        assertEquals(1, tenon("build", name, option, "-o", "out"));
        assertTrue(err.startsWith(expected), err);
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void anInstructionIsExplained() {
        assertEquals(0, tenon("explain", "add r0, r1, #4"));
        assertEquals("""
                ARM, 32 bits: 0xe2810004
                form: add Rd, Rn, #number

                  31-28     27-20      19-16   15-12   11-0
                | 1110    | 00101000 | 0001  | 0000  | 000000000100 |
                  cond=al              Rn=r1   Rd=r0   number=4

                needs: -march=armv1
                """, out);
        assertEquals(0, tenon("explain", "-mthumb", "udiv"));
        assertTrue(out.startsWith("udiv Rd, Rn, Rm  @ 32 bits, -march=armv7-r\n"), out);
    }

    @Test
    void bytesAreListed() {
        assertEquals(0, tenon("dis", "--hex", "01 00 a0 e3"));
        assertEquals("00000000  01 00 a0 e3  mov r0, #1\n", out);
        assertEquals(1, tenon("dis", "--hex", "1 00"));
    }

    @Test
    void asWritesJsonToo() {
        assertEquals(1, tenon("as", "--target=arm", "--diagnostics", "json", "\u00e9\".s"));
        assertTrue(err.startsWith("{\"severity\":\"error\",\"file\":\"\",\"line\":0,"), err);
        assertTrue(err.contains("'\\u00e9\\\".s'"), err);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            addi x10, x11, 5      | 13855500
            ldi r16, 5            | 05e0
            bis.b #1, &0x22       | d2d32200
            add x1, x2, x3        | 4100038b
            """)
    void buildKnowsEachMachineByItsSource(String source, String bytes) throws IOException {
        write("t.s", source);
        assertEquals(0, tenon("build", "--format=bin", "t.s", "-o", "t.bin"), err);
        assertEquals(bytes, HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("t.bin"))));
    }

    @Test
    void anExecutableForAMachineWithoutLinuxStartsAtZero() throws IOException {
        write("t.s", "_start: rjmp _start");
        assertEquals(0, tenon("build", "t.s", "-o", "t.elf"), err);
        assertEquals(0, tenon("dis", "t.elf"), err);
        assertEquals("_start:\n00000000  ff cf        rjmp _start\n", out);
    }

    @Test
    void runNamesAMachineThatItCannotRun() throws IOException {
        write("t.s", "_start: rjmp _start");
        assertEquals(1, tenon("run", "t.s"));
        assertTrue(err.contains("programs for 'avr-elf' cannot be run here"), err);
    }

    /** The bytes are those of GNU as, with the distances that the manuals give. */
    @ParameterizedTest
    @CsvSource({"avr, 0, 259a1d9a28e20197f1f72a95e1f7f9cf", "msp430, 0xc000, b240805a2001d2d32200d2e321001f83fe23fb3f"})
    void theFirmwareExamplesBuild(String machine, String origin, String start) throws IOException {
        String example = Path.of(System.getProperty("tenon.root"), "examples", "blink-" + machine + ".s")
                .toString();
        assertEquals(0, tenon("build", "--format=bin", "--origin=" + origin, example, "-o", "t.bin"), err);
        assertTrue(HexFormat.of()
                .formatHex(Files.readAllBytes(folder.resolve("t.bin")))
                .startsWith(start));
    }

    @ParameterizedTest
    @CsvSource({"rx", "m32c", "m32r", "h8300", "rl78", "v850", "d10v", "d30v", "tic6x"})
    void theMachineOfAnExampleIsGuessed(String machine) throws IOException {
        String example = Path.of(System.getProperty("tenon.root"), "examples", "copy-" + machine + ".s")
                .toString();
        assertEquals(0, tenon("build", "--format=bin", example, "-o", "guessed"), err);
        assertEquals(0, tenon("build", "--format=bin", "--target=" + machine + "-elf", example, "-o", "named"), err);
        assertEquals(-1, Files.mismatch(folder.resolve("guessed"), folder.resolve("named")));
    }

    @Test
    void armsLoadAcquireIsNotTakenForTheM68hc11s() throws IOException {
        Files.writeString(folder.resolve("t.s"), " .arch armv8-a\n ldab r0, [r1]\n");
        assertEquals(0, tenon("build", "--format=bin", "t.s", "-o", "t.bin"), err);
        assertEquals("9f0cd1e1", HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("t.bin"))));
    }

    /** The bytes are those that GNU as and ld put at 100h. */
    @Test
    void aZ80ProgramIsFlatAndStartsAtItsOrigin() throws IOException {
        String example = Path.of(System.getProperty("tenon.root"), "examples", "hello-z80.asm")
                .toString();
        assertEquals(0, tenon("build", example, "-o", "hello"), err);
        assertEquals(
                "0603c5110f010e09cd0500c110f4c948656c6c6f2c20776f726c64210d0a24",
                HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("hello"))));
    }

    /** GNU ld adds the label's address to the addend, so one with the label's offset would count that twice. */
    @Test
    void aWeakLabelInPlainCoffHasNoAddend() throws IOException {
        Files.writeString(folder.resolve("w.s"), " .weak w\n nop\nw: jp w\n");
        assertEquals(0, tenon("as", "--target=z80-unknown-coff", "w.s", "-o", "w.o"), err);
        assertEquals(0, tenon("dis", "w.o"), err);
        assertTrue(out.contains("R_Z80_16 w\n"), out);
    }

    @Test
    void aZ80RomKeepsTheGapAfterItsFirstOrigin() throws IOException {
        Files.writeString(folder.resolve("rom.asm"), " org 0\n org 4\nhere: ld hl,here\n");
        assertEquals(0, tenon("build", "rom.asm"), err);
        assertEquals("00000000210400", HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("rom.bin"))));
    }

    @ParameterizedTest
    @CsvSource({"z80-unknown-coff", "z80-unknown-elf"})
    void aZ80ObjectIsDisassembledForTheProcessorInItsHeader(String triple) throws IOException {
        Files.writeString(folder.resolve("e.s"), " lea hl,ix+3\n ld hl,123456h\n .data\n db 1\n .bss\n ds 2\n");
        assertEquals(0, tenon("as", "--target=" + triple, "-march=ez80+adl", "e.s", "-o", "e.o"), err);
        assertEquals(0, tenon("dis", "--source", "e.o"), err);
        assertTrue(out.contains("lea hl, ix+3\n\tld hl, 0x123456\n"), out);
    }
}
