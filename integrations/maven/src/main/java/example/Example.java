package example;

import dev.tenon.Assembler;
import dev.tenon.Result;
import java.util.HexFormat;
import java.util.OptionalLong;

/** Prints the bytes of one instruction. */
public final class Example {
    private Example() {}

    public static void main(String[] arguments) {
        Result result = Assembler.forTarget("arm-none-eabi").assembleAt(0, "mov r0, #1", name -> OptionalLong.empty());
        System.out.println(HexFormat.of().formatHex(result.object().orElseThrow()));
    }
}
