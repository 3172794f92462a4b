package dev.tenon.source;

import java.util.List;

/** Recognises statements that were written for a machine or in a dialect that Tenon is not reading. */
public final class Lookalikes {
    /** Each line: what it is, first words that only it has, and other words that only it has. */
    private static final List<String> SIGNS = List.of(
            "x86 in the dialect of MASM or TASM|.model .stack .startup .exit assume db dw dd|segment proc endp ends ptr dup ax bx cx dx ah dl si di 21h",
            "x86|.intel_syntax .att_syntax .code16 .code64 movl movq pushq popq pushl leaq leal lea jmp jne je int syscall ret|eax ebx ecx edx esp ebp esi edi rax rbx rcx rdx rsp rbp rsi rdi",
            "AArch64, the 64-bit ARM|adrp stp ldp movz movk cset|x0 x1 x2 x3 x8 x29 x30 w0 w1 w2 w3 w8 xzr wzr",
            "RISC-V or MIPS|addi li lw sw jal jalr ecall auipc lui .option|",
            "IBM mainframe assembler language|csect dsect using balr ltorg|csect dsect",
            "the dialect of ARM's own assembler, armasm|area entry export import dcd dcb endp|equ dcd dcb",
            "Alis byte code|pshi4 pshi prints printi4 jmpc|");

    private Lookalikes() {}

    /** What a statement looks like, or nothing. */
    public static String of(String statement) {
        StringBuilder spaced = new StringBuilder();
        for (int i = 0; i < statement.length(); i++) {
            spaced.append(Chars.continuesName(statement.charAt(i)) ? statement.charAt(i) : ' ');
        }
        List<String> words = Text.words(Text.lower(spaced.toString()));
        for (int column = 2; column > 0 && !words.isEmpty(); column--) {
            for (String line : SIGNS) {
                List<String> columns = Text.split(line, '|');
                for (String word : column == 1 ? words.subList(0, 1) : words.subList(1, words.size())) {
                    if (Text.hasWord(columns.get(column), word)) {
                        return columns.get(0);
                    }
                }
            }
        }
        return "";
    }

    /** A line of advice to follow a message, or nothing. */
    public static String advice(String statement, String reading) {
        String other = of(statement);
        return other.isEmpty() ? "" : "\nthis looks like " + other + ", but " + reading + " is being read";
    }
}
