package dev.tenon.bench;

import dev.tenon.Assembler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What a compiler or a JIT pays for each call to an assembler that it has built once. {@code tools/jmh} runs it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@Fork(1)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
public class LibraryBenchmark {
    private static final String SNIPPET = """
            push {r4, lr}
            mov r4, #0
            loop: ldr r2, [r0], #4
            add r4, r4, r2
            subs r1, r1, #1
            bne loop
            lsl r0, r4, #2
            orr r0, r0, #1
            str r0, [sp, #8]
            pop {r4, pc}
            """;

    private final Assembler assembler = Assembler.forTarget("arm-none-eabi", "-mcpu=cortex-a9");
    private byte[] large = {};

    /** For JMH. */
    public LibraryBenchmark() {}

    @Setup
    public void readLargeFile() throws IOException {
        large = Files.readAllBytes(Path.of("bench/target/large.s"));
    }

    @Benchmark
    @OutputTimeUnit(TimeUnit.MICROSECONDS)
    public byte[] snippetToObject() {
        return assembler.assemble("snippet.s", SNIPPET).object().orElseThrow();
    }

    @Benchmark
    @OutputTimeUnit(TimeUnit.MILLISECONDS)
    public byte[] largeFile() {
        return assembler.assemble("large.s", large).object().orElseThrow();
    }
}
