package dev.tenon.target;

/** The sections that a fact applies to. */
public enum Scope {
    NONE,
    CODE,
    /** All but those whose entries the linker merges. */
    UNMERGED,
    MERGED,
    ALL;

    static Scope named(String word) {
        return switch (word) {
            case "code" -> CODE;
            case "unmerged" -> UNMERGED;
            case "merged" -> MERGED;
            case "all" -> ALL;
            default -> NONE;
        };
    }
}
