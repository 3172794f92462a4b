/* Reads and writes arrays of bytes many at a time, with Java's checks, for dev.tenon.source.text.Memory. */
#pragma once
#include <endian.h>

static inline char *checked_span(void *array, int32_t at, int32_t count) {
    int64_t end = (int64_t)(uint32_t)at + (uint32_t)count;
    if (end > TEAVM_ARRAY_LENGTH(array)) teavm_throwArrayIndexOutOfBoundsException();
    return TEAVM_ARRAY_DATA(array, char) + at;
}

static inline int64_t tenon_load(void *array, int32_t at) {
    uint64_t word;
    memcpy(&word, checked_span(array, at, sizeof word), sizeof word);
    return le64toh(word);
}

static inline void tenon_store(void *array, int32_t at, int64_t value) {
    uint64_t word = htole64(value);
    memcpy(checked_span(array, at, sizeof word), &word, sizeof word);
}

static inline void tenon_move(void *from, int32_t start, void *to, int32_t at, int32_t count) {
    memmove(checked_span(to, at, count), checked_span(from, start, count), count);
}

static inline int32_t tenon_lowest_bit(int64_t word) { return word == 0 ? 64 : __builtin_ctzll(word); }

static void tenon_discard(void *array);
static void tenon_expect_source(int32_t size);
static void tenon_expect_end(void);
static void tenon_set_aside(void *array);
static void *tenon_map(int file, int32_t size, void *sample);
static int32_t tenon_narrow(void *text, void *bytes);
static void *tenon_widen(void *bytes, int32_t start, int32_t count);
