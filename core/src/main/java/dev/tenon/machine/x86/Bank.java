package dev.tenon.machine.x86;

/** The kinds of register. */
public enum Bank {
    GENERAL,
    SEGMENT,
    CONTROL,
    DEBUG,
    TEST,
    STACK,
    MMX,
    VECTOR,
    MASK,
    BOUND,
    TILE,
    /** The instruction pointer, which is only ever a base. */
    POINTER,
    /** eiz and riz, which ask for a SIB byte with no index. */
    NO_INDEX
}
