package dev.tenon.assembly;

/**
 * What an object format needs to know of a machine.
 *
 * @param explicitAddends whether relocations carry their addends, rather than find them in the relocated bytes
 * @param fragmentHeader the room that GNU as takes for each fragment of this machine, which shows in line tables
 */
public record Target(
        int elfMachine,
        int osAbi,
        int addressSize,
        boolean bigEndian,
        boolean explicitAddends,
        int fragmentHeader,
        int pageSize) {
    private static final int SMALL_PAGE = 0x1000;
    private static final int LARGE_PAGE = 0x10000;
    private static final int USUAL_FRAGMENT_HEADER = 100;

    public Target(int elfMachine, int osAbi, int addressSize, boolean bigEndian, boolean explicitAddends) {
        this(elfMachine, osAbi, addressSize, bigEndian, explicitAddends, USUAL_FRAGMENT_HEADER);
    }

    public Target(
            int elfMachine,
            int osAbi,
            int addressSize,
            boolean bigEndian,
            boolean explicitAddends,
            int fragmentHeader) {
        this(elfMachine, osAbi, addressSize, bigEndian, explicitAddends, fragmentHeader, SMALL_PAGE);
    }

    /** For a machine whose Linux may have pages of more than 4 KiB. */
    public Target withLargePages() {
        return new Target(elfMachine, osAbi, addressSize, bigEndian, explicitAddends, fragmentHeader, LARGE_PAGE);
    }

    Target withElfMachine(int other) {
        return new Target(other, osAbi, addressSize, bigEndian, explicitAddends, fragmentHeader, pageSize);
    }
}
