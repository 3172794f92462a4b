package dev.tenon.tablegen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableCompilerTest {
    private static List<CompiledForm> compile(String table) {
        TableReader reader = new TableReader();
        reader.read("t", table.lines().toList());
        return TableCompiler.compile(reader);
    }

    private static String fault(String table) {
        return assertThrows(TableException.class, () -> compile(table)).getMessage();
    }

    @Test
    void aSetNamedTwiceTakesTheSameMember() {
        List<CompiledForm> forms = compile("set size b;8:z=0 h;16:z=1\nld$size <d:reg${size.2}> | 110z dddd");
        assertEquals(
                List.of("ldb", "ldh"),
                forms.stream().map(CompiledForm::mnemonic).toList());
        assertEquals(
                List.of(0xC0L, 0xD0L),
                forms.stream().map(CompiledForm::fixedBits).toList());
        assertEquals("reg16", forms.get(1).elements().get(0).kind());
    }

    @Test
    void aFieldMayBeScatteredAndCopied() {
        CompiledForm form = compile("mov <Dd:reg> | dd1D 00nn | | | n=@d").get(0);
        assertEquals(
                List.of(new Encoding.Run(2, 1, 4), new Encoding.Run(0, 2, 6), new Encoding.Run(0, 2, 0)),
                form.elements().get(0).runs());
    }

    @Test
    void everyBitMustBeAccountedFor() {
        assertEquals("t:1: nothing fills the field m of 00ddddmm", fault("a <d:reg> | 00dd ddmm"));
        assertEquals("t:1: the encoding has no field d", fault("a <d:reg> | 0000 0000"));
        assertEquals("t:1: the encoding has 7 bits, which is not 1 to 8 whole bytes", fault("a | 000 0000"));
        assertEquals("t:1: z=11 does not fit a field of 1 bits", fault("a$(b:z=11) | 0000 000z"));
    }

    @Test
    void aRowBehindAMoreGeneralOneIsRefused() {
        assertEquals(
                "t:2: 'a <d:reg>' is unreachable after t:1",
                fault("a <d:reg> | 0000 dddd | v1\na <d:reg> | 1111 dddd | v1 v2"));
        assertEquals(
                2,
                compile("a <d:reg> | 1111 dddd | v1 v2\na <d:reg> | 0000 dddd | v1")
                        .size());
    }

    @Test
    void anEncodingMayBeWrittenInHexadecimalWithNamedPieces() {
        List<CompiledForm> forms =
                compile("hexadecimal\npiece /0 mm00 0mmm\nshorthand E* m:*\n$(inc;FF pop;8F) <Ev> | $2 /0");
        assertEquals(
                List.of(0xFF00L, 0x8F00L),
                forms.stream().map(CompiledForm::fixedBits).toList());
        assertEquals("Ev", forms.get(0).elements().get(0).kind());
    }
}
