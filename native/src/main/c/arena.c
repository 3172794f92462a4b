/*
 * Allocation without collection. A process assembles one file and ends, and nearly all that it allocates is live until
 * then, so objects are cut one after another from fresh pages, which are zero already.
 */
#include <sys/mman.h>

#define meth_otr_Allocator_allocate collected_allocate
#define meth_otr_Allocator_allocateArray collected_allocate_array
void *collected_allocate_array(void *type, int32_t length);
#include "classes/org/teavm/runtime/Allocator.c"
#undef meth_otr_Allocator_allocate
#undef meth_otr_Allocator_allocateArray

#define MEBIBYTE ((size_t)1 << 20)
#define LARGEST_ARENA (8192 * MEBIBYTE)

/* The pages of a block are asked for all at once, which costs less than a fault for each. */
#define BLOCK_SIZE (MEBIBYTE / 4)

/* An array this large gets pages of its own, one by one. It is often a buffer whose end is never touched. */
#define OWN_PAGES_FROM (BLOCK_SIZE / 8)

static char *arena_next;
static char *arena_end;
static size_t arena_total;

__attribute__((noreturn, cold)) static void out_of_memory(void) {
    static const char message[] = "tenon: Error: out of memory; with TENON_RUNTIME=jvm memory is reused\n";
    tenon_write(STDERR_FILENO, message, sizeof message - 1);
    _exit(1);
}

static char *fresh_pages(size_t size, int flags) {
    arena_total += size;
    char *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    if (pages == MAP_FAILED || arena_total > LARGEST_ARENA) out_of_memory();
    return pages;
}

__attribute__((noinline)) static void *allocate_slowly(size_t size) {
    if (size >= OWN_PAGES_FROM) return fresh_pages(size, 0);
    char *block = fresh_pages(BLOCK_SIZE, MAP_POPULATE);
    arena_next = block + size;
    arena_end = block + BLOCK_SIZE;
    return block;
}

static inline void *allocate(size_t size, void *type) {
    TeaVM_Object *object = (TeaVM_Object *)arena_next;
    if (size < OWN_PAGES_FROM && size <= (size_t)(arena_end - arena_next)) {
        arena_next += size;
    } else {
        object = allocate_slowly(size);
    }
    object->header = TEAVM_PACK_CLASS(type);
    return object;
}

void *meth_otr_Allocator_allocate(void *type) { return allocate(((TeaVM_Class *)type)->size, type); }

void *meth_otr_Allocator_allocateArray(void *type, int32_t length) {
    TeaVM_Class *item = ((TeaVM_Class *)type)->itemType;
    size_t item_size = meth_otr_RuntimeClass_isPrimitive(item) ? item->size : sizeof(void *);
    size_t start = (sizeof(TeaVM_Array) + item_size - 1) & -item_size;
    if (length < 0) teavm_throwArrayIndexOutOfBoundsException();
    TeaVM_Array *array = allocate((start + item_size * length + sizeof(void *) - 1) & -sizeof(void *), type);
    array->size = length;
    return array;
}
