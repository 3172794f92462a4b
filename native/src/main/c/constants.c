/* TeaVM hashes every string constant at start-up, for the sake of String.intern, which Tenon does not use. */
static inline TeaVM_String *without_interning(TeaVM_String *string) {
    ((TeaVM_Object *)string->characters)->header = TEAVM_PACK_CLASS(teavm_charArrayClass);
    return string;
}

#define teavm_registerString without_interning
#include "strings.c"
#undef teavm_registerString
