package dev.tenon.assembly;

/**
 * What an object format needs to know of a machine.
 *
 * @param explicitAddends whether relocations carry their addends, rather than find them in the relocated bytes
 * @param fragmentHeader the room that GNU as takes for each fragment of this machine, which shows in line tables
 */
public record Target(
        int elfMachine, int osAbi, int addressSize, boolean bigEndian, boolean explicitAddends, int fragmentHeader) {
    private static final int USUAL_FRAGMENT_HEADER = 128;

    public Target(int elfMachine, int osAbi, int addressSize, boolean bigEndian, boolean explicitAddends) {
        this(elfMachine, osAbi, addressSize, bigEndian, explicitAddends, USUAL_FRAGMENT_HEADER);
    }
}
