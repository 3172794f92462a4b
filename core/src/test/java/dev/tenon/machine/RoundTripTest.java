package dev.tenon.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tenon.Assembled;
import dev.tenon.Assembler;
import dev.tenon.Disassembler;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A machine's decoder and its encoder read the same rows, so each must undo the other. */
class RoundTripTest {
    @ParameterizedTest
    @CsvSource({"s390x-linux-gnu, .long, 500", "aarch64-linux-gnu, .inst, 500", "sparc64-linux-gnu, .long, 900"})
    void theSourceOfRandomCodeAssemblesToTheSameBytes(String target, String directive, int fewestInstructions) {
        Random random = new Random(1);
        String source = Stream.generate(() -> directive + " " + random.nextInt() + "\n")
                .limit(2000)
                .collect(Collectors.joining());
        Assembler assembler = Assembler.forTarget(target);
        String text = Disassembler.forTarget(target)
                .source(assembler.assemble("t.s", source).object().orElseThrow());
        assertEquals(
                Assembled.of(assembler, source).text(),
                Assembled.of(assembler, text).text());
        long instructions =
                text.lines().filter(line -> line.matches("\t[a-z].*")).count();
        assertTrue(instructions > fewestInstructions, "only " + instructions);
    }
}
