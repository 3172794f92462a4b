package dev.tenon;

import java.nio.charset.StandardCharsets;

/** The target that {@code tools/fuzz} hands to Jazzer: any text must give either an object or an error. */
public final class GnuReaderFuzzer {
    // Low limits keep each run short.
    private static final Assembler ASSEMBLER = Assembler.forTarget(
            "arm-none-eabi",
            "-mfpu=neon",
            "--max-statements=5000",
            "--max-output-size=1000000",
            "--max-line-length=1000000",
            "--max-macro-depth=50");

    private GnuReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Result result = ASSEMBLER.assemble("fuzz.s", new String(input, StandardCharsets.UTF_8));
        boolean failed = result.diagnostics().stream().anyMatch(Diagnostic::isError);
        if (failed == result.object().isPresent()) {
            throw new AssertionError("an object and an error must exclude each other");
        }
    }
}
