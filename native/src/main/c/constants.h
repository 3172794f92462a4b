/*
 * TeaVM would give every string constant its class at start-up, and so copy all the pages that they lie in. Here each
 * gets it when it is first used.
 */
#pragma once
#include "classes/java/lang/String.h"
#include "strings.h"

static inline TeaVM_String *with_class(TeaVM_String *string) {
    if (string->parent.header == 0) {
        string->parent.header = TEAVM_PACK_CLASS(teavm_stringClass);
        string->characters->parent.header = TEAVM_PACK_CLASS(teavm_charArrayClass);
    }
    return string;
}

#undef TEAVM_GET_STRING
#define TEAVM_GET_STRING(index) with_class(teavm_stringPool[index])

static void tenon_prepare_class_names(void);
