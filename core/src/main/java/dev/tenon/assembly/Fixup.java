package dev.tenon.assembly;

import org.jspecify.annotations.Nullable;

/** Bytes that depend on {@code plus - minus + addend}, to be filled in after layout or left to the linker. */
public final class Fixup {
    final Fragment fragment;
    final int offset;
    final FixupKind kind;
    final @Nullable Symbol plus;
    final @Nullable Symbol minus;
    final long addend;
    final long position;

    /** The value must be a constant, a symbol or a difference: see {@link Assembly#flatten}. */
    public Fixup(Fragment fragment, int offset, FixupKind kind, Expression value, long position) {
        this.fragment = fragment;
        this.offset = offset;
        this.kind = kind;
        this.plus = value.isSymbolic() && value.operator != Operator.NEGATE ? value.left : null;
        this.minus = !value.isSymbolic() ? null : value.operator == Operator.NEGATE ? value.left : value.right;
        this.addend = value.addend;
        this.position = position;
    }
}
