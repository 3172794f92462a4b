package dev.tenon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class X86CommandsTest {
    @TempDir
    Path folder;

    @Test
    void aBootSectorIsBuiltAndReadBack() throws IOException {
        Files.writeString(folder.resolve("boot.s"), ".code16\nmov $text, %si\ntext: .org 510\n.word 0xaa55\n");
        assertEquals(
                new DosRun(0, "", ""), DosRun.of(folder, "", "build", "boot.s", "--origin=0x7c00", "-o", "boot.bin"));
        assertEquals(
                "be037c" + "00".repeat(507) + "55aa",
                HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("boot.bin"))));
        String text = DosRun.of(folder, "", "dis", "--target=i686-linux-gnu", "--code16", "boot.bin")
                .out();
        assertTrue(text.contains("mov $0x7c03, %si"), text);
    }

    @Test
    void anEncodingIsExplained() {
        String text = DosRun.of(folder, "", "explain", "--target=x86_64-linux-gnu", "add $1, %r8")
                .out();
        assertTrue(text.contains("49 83 c0 01") && text.contains("REX") && text.contains("ModRM"), text);
    }

    @Test
    void theVersionIsAnnouncedOnRequest() {
        DosRun run = DosRun.of(folder, "nop\n", "as", "--target=x86_64-linux-gnu", "-V");
        assertTrue(run.err().contains("2.40") && Files.exists(folder.resolve("a.out")), run.err());
    }
}
