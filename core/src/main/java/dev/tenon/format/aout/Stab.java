package dev.tenon.format.aout;

/** What a symbol's entry holds beside its name and value, where the source says. */
record Stab(int type, int other, int description) {
    /** The type of a symbol that is no stab, which follows from its definition. */
    static final int PLAIN = -1;

    static final Stab NONE = new Stab(PLAIN, 0, 0);
}
