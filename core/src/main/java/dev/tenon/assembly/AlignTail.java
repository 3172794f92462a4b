package dev.tenon.assembly;

/** Padding up to a multiple of a power of two. Machines extend it to pad code with instructions that do nothing. */
public class AlignTail extends Tail {
    private final int power;
    private final long mostPadding;
    private final byte[] pattern;
    private final long position;

    /** With {@code mostPadding} above 0, a gap wider than that is left unpadded. */
    public AlignTail(int power, long mostPadding, byte[] pattern, long position) {
        this.power = power;
        this.mostPadding = mostPadding;
        this.pattern = pattern;
        this.position = position;
    }

    @Override
    protected final long smallestSize() {
        return 0;
    }

    @Override
    protected final int alignmentPower() {
        return power;
    }

    @Override
    protected final long firstSize(Fragment fragment) {
        long gap = -fragment.tailAddress() & ((1L << power) - 1);
        return mostPadding > 0 && gap > mostPadding ? 0 : gap;
    }

    @Override
    protected final long resize(Fragment fragment, Relaxation pass) {
        return firstSize(fragment);
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        if (fragment.tailSize % pattern.length != 0) {
            assembly.diagnostics()
                    .errorAt(
                            position,
                            "the gap of " + fragment.tailSize + " bytes cannot be filled with a pattern of "
                                    + pattern.length);
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        repeat(pattern, content, at, fragment.tailSize);
    }

    @Override
    protected final long position() {
        return position;
    }
}
