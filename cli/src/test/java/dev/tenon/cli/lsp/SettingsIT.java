package dev.tenon.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the machine and the options come from. The bytes are those of GNU as 2.40. */
class SettingsIT extends WithEditor {
    @Test
    void aCompilersCommandGivesTheTargetAndTheOptions() throws Exception {
        write("include/board.h", "#define PIN 5\n");
        write("forced.h", "#define MORE 2\n");
        write("build/compile_commands.json", """
                [{"directory": ".", "file": "../src/a.S", "command":
                  "ccache /opt/bin/arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -mno-unaligned-access -O2 -I ../include -include ../forced.h '-DSTEP=(1 + MORE)' -Wa,--defsym,BASE=7 -c ../src/a.S -o a.o"}]
                """);
        Path file = open("src/a.S", "#include <board.h>\n.syntax unified\nmovs r0, PIN + STEP + BASE\n");
        assertEquals(List.of(), editor.problems(file));
        assertEquals(List.of("3: 0f 20"), editor.hints(file));
    }

    @Test
    void optionsForCAloneDoNotReachTheAssembler() throws Exception {
        write("compile_commands.json", """
                [{"directory": ".", "file": "a.s",
                  "arguments": ["clang", "--target=x86_64-linux-gnu", "-m32", "-march=i686", "-c", "a.s"]},
                 {"directory": ".", "file": "b.s", "arguments": ["riscv64-linux-gnu-as", "-march=rv32ic", "-o", "b.o", "b.s"]}]
                """);
        assertEquals(List.of("1: 40", "2: c5 f8 77"), editor.hints(open("a.s", "incl %eax\nvzeroupper\n")));
        assertEquals(List.of("1: 01 00"), editor.hints(open("b.s", "nop\n")));
    }

    @Test
    void theProjectsFileChoosesByPatternAndIsReadAgainWhenItChanges() throws Exception {
        write(".tenon.toml", """
                target = "aarch64-linux-gnu"
                [[files]]
                match = "boot/**"
                target = "i686-linux-gnu"
                """);
        Path file = open("a.s", "nop\n");
        assertEquals(List.of("1: 1f 20 03 d5"), editor.hints(file));
        assertEquals(List.of("1: 90"), editor.hints(open("boot/x/b.s", "nop\n")));
        write(".tenon.toml", "target = 's390x-linux-gnu'");
        editor.server.getWorkspaceService().didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of()));
        assertEquals(List.of("1: 47 00 00 00"), editor.hints(file));
    }

    @Test
    void theEditorsSettingsCountWhereTheProjectIsSilent() throws Exception {
        write("own/.tenon.toml", "target = 'i686-linux-gnu'");
        Path file = open("a.s", "nop\n");
        Path own = open("own/b.s", "nop\n");
        configure("aarch64-linux-gnu");
        assertEquals(List.of("1: 1f 20 03 d5"), editor.hints(file));
        assertEquals(List.of("1: 90"), editor.hints(own));
        configure("");
        assertEquals(List.of("1: 00 00 a0 e1"), editor.hints(file));
    }

    private void configure(String target) {
        editor.server
                .getWorkspaceService()
                .didChangeConfiguration(new DidChangeConfigurationParams(Map.of("tenon", Map.of("target", target))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            .tenon.toml           | traget = 'avr'         | .tenon.toml:1: unknown key 'traget'
            .tenon.toml           | target = avr           | .tenon.toml:1: Unexpected
            .tenon.toml           | options = '-mthumb'    | options takes a list of strings
            .tenon.toml           | [[files]]              | needs a pattern
            .tenon.toml           | target = 'z9000-elf'   | Tenon has no machine 'z9000'
            .tenon.toml           | dialect = 'nasm'       | unknown dialect 'nasm'
            .tenon.toml           | options = ['--frob']   | '--frob'
            compile_commands.json | [{"file": "a.s"}]      | not a JSON list of commands
            compile_commands.json | [{                     | not a JSON list of commands
            compile_commands.json | [{"directory": ".", "file": "a.s", "command": null}] | not a JSON list of commands
            """)
    void faultySettingsAreReportedAtTheTop(String name, String content, String message) throws Exception {
        write(name, content);
        Path file = open("a.s", "nop\n");
        assertEquals(
                List.of("1 nop option"),
                editor.problems(file).stream()
                        .map(found -> found.replace("unsupported", "option"))
                        .toList());
        assertHas(editor.diagnostics(file).get(0).getMessage(), message);
        assertEquals(List.of(), editor.completions(file, "no"));
    }
}
