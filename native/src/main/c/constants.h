/*
 * TeaVM would give every string constant its class at start-up, and so copy all the pages that they lie in. Here an
 * object's header is the plain address of its class, which fits in a static executable, and which the linker can fill in.
 */
#pragma once
#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The header of a constant is the first half of an address, so the native build needs a little-endian machine."
#endif

/* compile.sh has taken out TeaVM's own definitions of these two. */
#define TEAVM_PACK_CLASS(type) ((int32_t)(uintptr_t)(type))
#define TEAVM_UNPACK_CLASS(header) ((TeaVM_Class *)(uintptr_t)(uint32_t)(header))

#include "arrays/primitives/char.h"
#include "classes/java/lang/String.h"
#include "string.h"

typedef union {
    void *type;
    TeaVM_Object object;
} ConstantHeader;

typedef struct {
    ConstantHeader header;
    void *characters;
    int32_t hash;
} ConstantString;

#define CONSTANT_STRING(length, hash, ...)                                                                             \
    (TeaVM_String *)&(ConstantString) {                                                                                \
        {&jl_String_Cls}, &(struct {                                                                                   \
            ConstantHeader header;                                                                                     \
            int32_t size;                                                                                              \
            char16_t data[(length) + 1];                                                                               \
        }){{&Arr_C_Cls}, length, __VA_ARGS__}, INT32_C(hash)                                                           \
    }

#undef TEAVM_STRING
#undef TEAVM_STRING_FROM_CODES
#define TEAVM_STRING(length, hash, text) CONSTANT_STRING(length, hash, text)
#define TEAVM_STRING_FROM_CODES(length, hash, ...) CONSTANT_STRING(length, hash, {__VA_ARGS__})
