package dev.tenon.assembly;

/**
 * What an object format needs to know of a machine.
 *
 * @param explicitAddends whether relocations carry their addends, rather than find them in the relocated bytes
 */
public record Target(int elfMachine, int osAbi, int addressSize, boolean bigEndian, boolean explicitAddends) {}
