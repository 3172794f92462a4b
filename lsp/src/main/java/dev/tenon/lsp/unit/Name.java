package dev.tenon.lsp.unit;

/**
 * What a word refers to, within one unit. Two words refer to the same thing if their names are equal.
 *
 * @param key the spelling, in lower case where case does not count
 * @param scope what it is local to, or nothing
 */
public record Name(Space space, String key, String scope) {
    public enum Space {
        SYMBOL,
        MACRO,
        /** A macro of the C preprocessor. */
        DEFINE,
        /** A parameter of a macro, or another name that only its body has. */
        PARAMETER,
        NEARBY_LABEL
    }

    /** True if only the text has it, and no symbol table. */
    public boolean isLocalToText() {
        return space == Space.PARAMETER || space == Space.NEARBY_LABEL;
    }
}
