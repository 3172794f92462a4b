package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tenon.command.Machines;
import dev.tenon.cpp.PortablePreprocessor;
import dev.tenon.cpp.Preprocessed;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No GCC has the name of the triple here, so the library does the work. In the sources, a tilde ends a line. */
class PreprocessTest {
    private static final String TARGET = "--target=x86_64-nobody-elf";

    @TempDir
    Path folder;

    private String err = "";

    private int tenon(String arguments) {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        JvmHost host = new JvmHost(folder, InputStream.nullInputStream(), new ByteArrayOutputStream(), errors);
        int status = Main.run(List.of((arguments + " " + TARGET).split(" +")), host, new Machines());
        err = errors.toString(UTF_8);
        return status;
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    /** The bytes are those of gcc -c. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -DA          | #ifdef A~.byte A~#else~.byte 9~#endif                    | 01
            -D A=5 -DB -UB | #if A > 0x4 && !defined B~.byte A~#endif               | 05
            -DF(x)=x+1   | mov $F(2), %al                                           | b003
            -Isub        | #include <n.h>~#include "sub/n.h"~.byte N                | 0707
            -DN=2        | # it's a 5" disk~1: jmp 1b~.byte 'N', 0b11, N // end     | ebfe4e0302
            -DN=2        | #define S(x) #x~#define J(a, b) a##b~.ascii S(N), "N\\n"~.byte J(1, 0) | 4e4e0a0a
            -DN=2        | .macro m a~.byte \\a, \\@~.endm~m N                      | 0200
            -DN=2        | #if defined __x86_64__ && __ASSEMBLER__ && !__linux__~.byte __LINE__~#endif | 02
            """)
    void aCapitalSGoesThroughThePreprocessor(String options, String source, String bytes) throws IOException {
        write("sub/n.h", "#pragma once~#define N 7~.byte N");
        write("p.S", source);
        assertEquals(0, tenon("build p.S -o p.bin " + options), err);
        assertEquals(bytes, HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("p.bin"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            #define TWO nop; \\~nop~/* a~b */~TWO~   bad       | p.S:6:4: Error: unknown instruction
            nop~#include "bad.h"~nop                           | bad.h:2:1: Error: unknown instruction
            #include "good.h"~nop~.byte x y                    | p.S:3:
            nop~#error not here                                | p.S:2:1: Error: #error not here
            nop~#if 0~nop                                      | p.S:2:1: Error: unterminated #if
            #include <absent.h>                                | p.S:1:1: Error: absent.h: No such file
            #include "p.S"                                     | tenon: Error: p.S:1: #include is nested
            """)
    void anErrorKeepsItsLine(String source, String expected) throws IOException {
        write("bad.h", "nop~bad");
        write("good.h", "~~nop");
        write("p.S", source);
        assertEquals(1, tenon("build p.S -o p.bin"));
        assertTrue(err.startsWith(expected), err);
        assertFalse(Files.exists(folder.resolve("p.bin")));
    }

    @Test
    void aFileFromWindowsGivesTheSameBytes() throws IOException {
        write("p.S", "\uFEFF#define N \\\r~ 3\r~#if N == 3\r~.byte N\r~#endif\r~");
        assertEquals(0, tenon("build p.S -o p.bin"), err);
        assertEquals("03", HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("p.bin"))));
    }

    @Test
    void aHeaderIsNotOverwritten() throws IOException {
        write("n.bin", "nop");
        write("p.S", "#include \"n.bin\"");
        assertEquals(1, tenon("build p.S -o n.bin"));
        assertEquals("nop", Files.readString(folder.resolve("n.bin")));
    }

    @Test
    void aMacroWithNothingToPreprocessIsRefused() throws IOException {
        write("p.s", "nop");
        assertEquals(1, tenon("build p.s -DA -o p.bin"));
        assertTrue(err.contains("--defsym"), err);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nop~#define N 1~.ifdef N~.endif          | 2
            '  #ifdef A~nop~#endif'                  | 1
            nop~nop~#include<a.h>                    | 3
            '#if it is zero~#define the rest~nop # the end~#include more' | 0
            '#define buffer~buffer: .byte 0~.long buffer' | 0
            """)
    void aSmallSDrawsAdviceButAsStaysSilent(String source, int line) throws IOException {
        write("p.s", source + "~");
        for (String command : List.of("build p.s -o p.bin", "as --lint p.s -o p.o")) {
            assertEquals(0, tenon(command), err);
            assertTrue(line == 0 ? err.isEmpty() : err.startsWith("p.s:" + line + ":") && err.contains(".S"), err);
        }
        assertEquals(0, tenon("as p.s -o p.o"));
        assertEquals("", err);
    }

    @Test
    void aLineWithNoMacroComesThroughUnchanged() throws IOException {
        List<String> pieces = List.of(
                "mov", " ", "\t", "#", "##", "$", "'", "\"", "@", "\\x", "1b", "0f", "09", "1.5e+3", ".5", "0x", "%",
                "é", "`", "{", ")", ",", ";", "?", ":", "<", "=", ".", "_", "'a'", "\"\\e\"", "-", "->", "\u20AC");
        Random random = new Random(18);
        for (int round = 0; round < 2000; round++) {
            String line = "x "
                    + random.ints(8, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            Preprocessed result =
                    PortablePreprocessor.run(new SourceFile("p.S", line.getBytes(UTF_8)), List.of(), FileSource.NONE);
            assertEquals(new Preprocessed("# 1 \"p.S\"\n" + line + "\n", List.of()), result);
        }
    }
}
