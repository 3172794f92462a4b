package dev.tenon.assembly;

/** A relocation that the source asks for by name, at an address of its choice. */
public record ExplicitRelocation(Symbol address, int type, Expression value, long position) {}
