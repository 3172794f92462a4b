package dev.tenon.assembly;

/**
 * Follows how full GNU as's current block of memory would be for a subsection. Where a block runs out, it starts a new
 * fragment, and that shows in its output: a line table sets its address anew if a row lies just before such a break.
 * The sizes were measured by finding where that happens.
 */
final class BlockModel {
    private static final int FRESH_ROOM = 3920;
    private static final int FRAGMENT_HEADER = 128;
    private static final int HEADER_ALIGNMENT = 8;

    private int room = FRESH_ROOM;

    /** Takes room for bytes that must stay together; true if they had to start a new block. */
    boolean take(int size) {
        boolean full = room < size;
        room = (full ? FRESH_ROOM : room) - size;
        return full;
    }

    /** Takes room for the start of the fragment after a tail. */
    void startFragment() {
        room = (room & -HEADER_ALIGNMENT) - FRAGMENT_HEADER;
        if (room < 0) {
            room = FRESH_ROOM;
        }
    }
}
