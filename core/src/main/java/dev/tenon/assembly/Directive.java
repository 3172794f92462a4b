package dev.tenon.assembly;

/** Reads and carries out the operands of one directive. */
@FunctionalInterface
public interface Directive {
    void run();
}
