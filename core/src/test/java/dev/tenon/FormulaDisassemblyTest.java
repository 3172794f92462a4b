package dev.tenon;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tenon.command.CodeFile;
import dev.tenon.command.CommandLine;
import dev.tenon.command.Inspection;
import dev.tenon.command.Machines;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statements that are more than a mnemonic and its operands. The bytes are those of GNU as. */
class FormulaDisassemblyTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            bfin-elf;  a2e00200;         lsetup (.+4, .+4)lc0 = p0
            bfin-elf;  08cc00000091099d; a0 = 0 || r0 = [p0] || r1 = [i1]
            bfin-elf;  184d;             r0 >>>= 3
            metag-elf; 380f0004;         f addlt FX.0, D0RE0, D0.7
            """)
    void isShownWhole(String triple, String bytes, String statement) {
        Machines machines = new Machines();
        Inspection inspection = new Inspection(
                machines, triple, CommandLine.parse(machines, triple, List.of()).configuration());
        String text = inspection.ofFile(CodeFile.bare(HexFormat.of().parseHex(bytes), null), false);
        assertTrue(text.contains(statement), text);
    }
}
