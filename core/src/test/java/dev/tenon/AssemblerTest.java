package dev.tenon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssemblerTest {
    @Test
    void anUnknownTargetOrOptionIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> Assembler.forTarget("vax-dec-vms"));
        assertThrows(IllegalArgumentException.class, () -> Assembler.forTarget("arm-none-eabi", "-mcpu=z80"));
        assertThrows(IllegalArgumentException.class, () -> Assembler.forTarget("arm-none-eabi", "-o", "x.o"));
    }

    @Test
    void filesAreReadOnlyWhereGranted() {
        Assembler plain = Assembler.forTarget("arm-none-eabi");
        assertEquals("E1", Assembled.of(plain, ".include \"pom.xml\"").lines());
        Assembler granted = plain.withFiles(name -> (".ascii \"" + name + "\"").getBytes(UTF_8));
        assertEquals("6162", Assembled.of(granted, ".include \"ab\"").text());
    }

    @Test
    void diagnosticsAreValues() {
        Result result = Assembler.forTarget("arm-none-eabi").assemble("x.s", "nop\n  mov r0, r1 r2\n");
        Diagnostic error = result.diagnostics().get(0);
        assertTrue(result.object().isEmpty() && error.isError());
        assertEquals("x.s:2:14", error.file() + ":" + error.line() + ":" + error.column());
    }

    @Test
    void oneAssemblerServesManyThreads() {
        Assembler shared = Assembler.forTarget("arm-none-eabi");
        IntStream.range(0, 200)
                .parallel()
                .forEach(i -> assertEquals(
                        "%02x0081e2".formatted(i),
                        Assembled.of(shared, "add r0, r1, #" + i).text()));
    }
}
