package dev.tenon.debug;

/** What the next row of the line table will say. */
public final class LineState {
    public static final int IS_STATEMENT = 1;
    public static final int BASIC_BLOCK = 2;
    public static final int PROLOGUE_END = 4;
    public static final int EPILOGUE_BEGIN = 8;

    /** The row sets its address anew, which takes the view number back to 0. */
    static final int RESTARTS = 16;

    public int file = 1;
    public int line = 1;
    public int column;
    public int flags = IS_STATEMENT;
    public int instructionSet;
    public int discriminator;

    void consume() {
        flags &= IS_STATEMENT;
        discriminator = 0;
    }
}
