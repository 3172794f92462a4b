package dev.tenon.target;

/** The formats of object file. A triple chooses one, and a description names it in the feature {@code format=NAME}. */
public enum Format {
    ELF("elf", "ELF"),
    /** Microsoft's COFF. */
    PE("pe", "PE/COFF"),
    COFF("coff", "COFF"),
    AOUT("aout", "a.out");

    private final String word;
    private final String title;

    Format(String word, String title) {
        this.word = word;
        this.title = title;
    }

    public static Format named(String word) {
        return switch (word) {
            case "pe" -> PE;
            case "coff" -> COFF;
            case "aout" -> AOUT;
            default -> ELF;
        };
    }

    public String word() {
        return word;
    }

    public String title() {
        return title;
    }
}
