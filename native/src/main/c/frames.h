/*
 * TeaVM keeps a shadow stack, in which every function records its references for the collector and its place for
 * exceptions. Our collector (see collector.h) needs no such record, so only a function that catches needs a frame, and only once it reaches
 * its try. The compiler then drops the bookkeeping from all the others.
 */
#pragma once
#include "runtime.h"

#undef TEAVM_ALLOC_STACK
#define TEAVM_ALLOC_STACK(size)                                                                                        \
    struct {                                                                                                           \
        TeaVM_StackFrame header;                                                                                       \
    } teavm_shadowStack;                                                                                               \
    int frame_is_linked = 0

#undef TEAVM_RELEASE_STACK
#define TEAVM_RELEASE_STACK (frame_is_linked ? (void)(teavm_stackTop = teavm_shadowStack.header.next) : (void)0)

#undef TEAVM_TRY
#define TEAVM_TRY                                                                                                      \
    do {                                                                                                               \
        if (!frame_is_linked) {                                                                                        \
            frame_is_linked = 1;                                                                                       \
            teavm_shadowStack.header.next = teavm_stackTop;                                                            \
            teavm_stackTop = &teavm_shadowStack.header;                                                                \
        }                                                                                                              \
        TeaVM_LongjmpDesc teavm_longJmpdesc;                                                                           \
        teavm_longJmpdesc.previous = teavm_shadowStack.header.jmpTarget;                                               \
        teavm_shadowStack.header.jmpTarget = &teavm_longJmpdesc;                                                       \
        int teavm_exceptionHandler = setjmp(teavm_longJmpdesc.buffer);                                                 \
        if (teavm_exceptionHandler == 0) {

#undef TEAVM_GC_ROOT
#define TEAVM_GC_ROOT(index, pointer) ((void)0)
#undef TEAVM_GC_ROOT_RELEASE
#define TEAVM_GC_ROOT_RELEASE(index) ((void)0)
#define teavm_gc_writeBarrier(object) ((void)0)

/* Arrays are aligned, so their elements start at a constant offset, which TeaVM works out anew at each access. */
#undef TEAVM_ARRAY_DATA
#define TEAVM_ARRAY_DATA(array, type)                                                                                  \
    ((type *)((char *)(array) + ((sizeof(TeaVM_Array) + sizeof(type) - 1) & -sizeof(type))))

/* An index has been checked, so it needs no sign. */
#undef TEAVM_ARRAY_AT
#define TEAVM_ARRAY_AT(array, type, index) (TEAVM_ARRAY_DATA(array, type)[(uint32_t)(index)])

/* One unsigned comparison covers both ends. */
#define teavm_checkBounds(index, array)                                                                                \
    ({                                                                                                                 \
        int32_t checked = (index);                                                                                     \
        if ((uint32_t)checked >= (uint32_t)TEAVM_ARRAY_LENGTH(array)) teavm_throwArrayIndexOutOfBoundsException();     \
        checked;                                                                                                       \
    })

/* Nothing is mapped at address 0, so the processor makes the check for null; host.c reports the fault. */
#define teavm_nullCheck(object) ((void *)(object))

/* Every cast in the core is one that generics put there, and the same code passes them on the JVM. */
#define teavm_checkcast(object, type, is_supertype) ((void *)(object))

/* These never return. Saying so keeps their calls out of the way of the code that runs. */
__attribute__((noreturn, cold)) void teavm_throwNullPointerException();
__attribute__((noreturn, cold)) void teavm_throwArrayIndexOutOfBoundsException();
