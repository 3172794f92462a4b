package dev.tenon.format.coff;

/** What kind of thing a symbol of COFF is. */
final class StorageClass {
    static final int NONE = 0;
    static final int EXTERNAL = 2;
    static final int STATIC = 3;
    static final int LABEL = 6;
    static final int LOAD_ADDRESS = 20;
    static final int BLOCK = 100;
    static final int FUNCTION = 101;
    static final int END_OF_STRUCTURE = 102;
    static final int FILE = 103;
    static final int WEAK_EXTERNAL = 105;
    static final int PLAIN_WEAK = 127;
    static final int END_OF_FUNCTION = 255;

    private StorageClass() {}

    /** That of a structure, a union or an enumeration. */
    static boolean isTag(int storageClass) {
        return storageClass == 10 || storageClass == 12 || storageClass == 15;
    }

    /** One of a member of those. */
    static boolean isMember(int storageClass) {
        return storageClass == 8 || storageClass == 11 || storageClass == 16 || storageClass == END_OF_STRUCTURE;
    }

    /** True for what has no address: a tag, a type's name, a variable in a register or on the stack, or a bit field. */
    static boolean isForDebugger(int storageClass) {
        return switch (storageClass) {
            case 1, 4, 9, 13, 17, 18, 19, FILE -> true;
            default -> isTag(storageClass);
        };
    }

    static boolean isForLinker(int storageClass) {
        return storageClass == EXTERNAL || storageClass == STATIC || storageClass == LABEL || isWeak(storageClass);
    }

    static boolean isWeak(int storageClass) {
        return storageClass == WEAK_EXTERNAL || storageClass == PLAIN_WEAK;
    }

    static boolean marksCode(int storageClass) {
        return storageClass == BLOCK || storageClass == FUNCTION || storageClass == END_OF_FUNCTION;
    }
}
