package dev.tenon.assembly;

/**
 * What DWARF needs to know of a machine.
 *
 * @param instructionUnit the size that all instruction sizes are multiples of
 * @param dataUnit what offsets of saved registers are multiples of
 * @param initialOffset the frame's distance from the stack pointer on entry to a function
 * @param returnsByStack whether the return address is saved at the stack pointer then
 */
public record FrameRules(
        int instructionUnit,
        int dataUnit,
        int returnColumn,
        int stackPointer,
        int initialOffset,
        boolean returnsByStack) {}
