/* TeaVM's entry point, without the locale and the timers that it would set up, and with no heap to speak of. */
#define UNUSED_HEAP_SIZE (1 << 16)

#define main teavm_main
#define teavm_beforeInit()
#define teavm_initHeap(least, most) teavm_initHeap(UNUSED_HEAP_SIZE, UNUSED_HEAP_SIZE)
#define teavm_initStringPool()
/* Only a collector would need a list of the classes. */
#define teavm_initClasses()
#include "main.c"
#undef main
#undef teavm_initStringPool
#undef teavm_initClasses
#undef teavm_beforeInit
#undef teavm_initHeap
