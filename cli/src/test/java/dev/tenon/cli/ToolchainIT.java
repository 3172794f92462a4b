package dev.tenon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tenon in the place of GNU as, between a real compiler and a real linker. */
class ToolchainIT {
    private static final String PREFIX = "arm-linux-gnueabihf-";

    @TempDir
    Path folder;

    @Test
    void aCProgramRuns() throws IOException {
        String source = """
                #include <stdio.h>
                static __thread int calls;
                static double half(int n) { calls++; return n / 2.0; }
                int main(int argc, char **argv) { double h = half(argc + 4); printf("%.1f %d\\n", h, calls); return 0; }
                """;
        assertEquals("2.5 1\n", compileAndRun("gcc", "p.c", source));
    }

    @Test
    void aCppProgramThrowsAndCatches() throws IOException {
        String source = """
                #include <cstdio>
                #include <stdexcept>
                struct Guard { ~Guard() { std::puts("unwound"); } };
                [[gnu::noinline]] void fail(int n) { Guard guard; if (n) throw std::runtime_error("caught"); }
                int main(int argc, char **) { try { fail(argc); } catch (const std::exception &e) { std::puts(e.what()); } }
                """;
        assertEquals("unwound\ncaught\n", compileAndRun("g++", "p.cc", source));
    }

    @Test
    void theExampleGreets() {
        Programs.require(PREFIX + "ld", "qemu-arm");
        Programs.succeed(
                folder,
                Programs.TENON,
                "as",
                "--target=arm-linux-gnueabihf",
                Programs.ROOT + "/examples/hello.s",
                "-o",
                "hello.o");
        Programs.succeed(folder, PREFIX + "ld", "hello.o", "-o", "hello");
        assertEquals("Hello from Tenon\n", Programs.succeed(folder, "qemu-arm", "./hello"));
    }

    private String compileAndRun(String compiler, String name, String source) throws IOException {
        Programs.require(PREFIX + compiler, "qemu-arm");
        Files.writeString(folder.resolve(name), source);
        Files.createSymbolicLink(folder.resolve("as"), Path.of(Programs.TENON));
        String log = Programs.succeed(
                folder,
                "env",
                "TENON_TARGET=arm-linux-gnueabihf",
                PREFIX + compiler,
                "-B",
                folder + "/",
                "-Wa,-v",
                "-O2",
                "-g",
                "-static",
                name,
                "-o",
                "p");
        assertTrue(log.contains("Tenon"), "the compiler did not run Tenon: " + log);
        return Programs.succeed(folder, "qemu-arm", "./p");
    }
}
