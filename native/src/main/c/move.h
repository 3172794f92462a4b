/* Most copies are of a few bytes, for which musl's memmove takes several times as long as this. */
#pragma once

/* Copies from one to two pieces' worth, as a first and a last piece. Both are read before either is written. */
#define MOVE_ENDS(piece)                                                                                               \
    do {                                                                                                               \
        struct { char bytes[piece]; } first, last;                                                                     \
        memcpy(&first, from, piece);                                                                                   \
        memcpy(&last, from + count - piece, piece);                                                                    \
        memcpy(to, &first, piece);                                                                                     \
        memcpy(to + count - piece, &last, piece);                                                                      \
    } while (0)

#define WIDEST_PIECE 16

/* For a target that overlaps the end of its source, where musl would go byte by byte. */
static void move_upwards(char *to, const char *from, size_t count) {
    char first[WIDEST_PIECE], piece[WIDEST_PIECE];
    memcpy(first, from, WIDEST_PIECE);
    for (; count > WIDEST_PIECE; count -= WIDEST_PIECE) {
        memcpy(piece, from + count - WIDEST_PIECE, WIDEST_PIECE);
        memcpy(to + count - WIDEST_PIECE, piece, WIDEST_PIECE);
    }
    memcpy(to, first, WIDEST_PIECE);
}

static void move_bytes(char *to, const char *from, size_t count) {
    if (count > 64) {
        if (to > from && to < from + count) move_upwards(to, from, count);
        else memmove(to, from, count);
    } else if (count > 32) MOVE_ENDS(32);
    else if (count >= 16) MOVE_ENDS(16);
    else if (count >= 8) MOVE_ENDS(8);
    else if (count >= 4) MOVE_ENDS(4);
    else if (count >= 2) MOVE_ENDS(2);
    else if (count == 1) *to = *from;
}

#define memmove move_bytes
