/* Searches and compares strings for java.lang.String, whose own methods check each index. compile.sh puts the calls in. */
#pragma once

#define LENGTH_OF(text) TEAVM_ARRAY_LENGTH(((TeaVM_String *)(text))->characters)
#define UNITS_OF(text) TEAVM_ARRAY_DATA(((TeaVM_String *)(text))->characters, char16_t)

static inline int same_units(const char16_t *a, const char16_t *b, int32_t count) {
    while (count > 0 && a[count - 1] == b[count - 1]) count--;
    return count == 0;
}

static inline int32_t tenon_equals(void *text, void *other) {
    if (text == other) return 1;
    return other && TEAVM_CLASS_OF(other) == TEAVM_CLASS_OF(text) && LENGTH_OF(other) == LENGTH_OF(text) &&
           same_units(UNITS_OF(text), UNITS_OF(other), LENGTH_OF(text));
}

/* Four at a time, as dev.tenon.source.text.ByteScan does with bytes. */
static inline int32_t tenon_find_unit(void *text, char16_t wanted, int32_t from) {
    const uint64_t ones = 0x0001000100010001;
    int32_t at = from < 0 ? 0 : from;
    for (; at <= LENGTH_OF(text) - 4; at += 4) {
        uint64_t word;
        memcpy(&word, UNITS_OF(text) + at, sizeof word);
        word ^= ones * wanted;
        uint64_t found = (word - ones) & ~word & (ones << 15);
        if (found) return at + __builtin_ctzll(found) / 16;
    }
    while (at < LENGTH_OF(text) && UNITS_OF(text)[at] != wanted) at++;
    return at < LENGTH_OF(text) ? at : -1;
}

/* The part is not empty. */
static int32_t tenon_find_part(void *text, void *part, int32_t from) {
    int32_t last = LENGTH_OF(text) - LENGTH_OF(part);
    for (int32_t at = from; (at = tenon_find_unit(text, UNITS_OF(part)[0], at)) >= 0 && at <= last; at++) {
        if (same_units(UNITS_OF(text) + at, UNITS_OF(part), LENGTH_OF(part))) return at;
    }
    return -1;
}
