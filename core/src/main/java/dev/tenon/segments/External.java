package dev.tenon.segments;

/** A name that another source defines. */
public record External(String name) implements Anchor {}
