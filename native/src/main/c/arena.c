/*
 * Allocation without collection. A process assembles one file and ends, and nearly all that it allocates is live until
 * then, so objects are cut one after another from fresh pages, which are zero already. The arrays that the assembler
 * says it has outgrown are used again.
 */
#define meth_otr_Allocator_allocate collected_allocate
#define meth_otr_Allocator_allocateArray collected_allocate_array
void *collected_allocate_array(void *type, int32_t length);
#include "classes/org/teavm/runtime/Allocator.c"
#undef meth_otr_Allocator_allocate
#undef meth_otr_Allocator_allocateArray

#define KIBIBYTE ((size_t)1 << 10)
#define LARGEST_ARENA (8 * KIBIBYTE * KIBIBYTE * KIBIBYTE)
#define HUGE_PAGE (2048 * KIBIBYTE)

/* A short run takes small blocks, with their pages asked for all at once. A longer one goes on to huge pages. */
#define SMALL_BLOCK (64 * KIBIBYTE)
#define SMALL_BLOCKS_UP_TO (1536 * KIBIBYTE)

/* An array this large gets pages of its own, which go back to the system when it is discarded. */
#define OWN_PAGES_FROM SMALL_BLOCK
#define SMALLEST_SPARE 512

/* Room that is zero but for this header. */
typedef struct Spare {
    struct Spare *next;
    char *end;
} Spare;

static char *arena_next;
static char *arena_end;
static size_t arena_total;
static Spare *spares;

__attribute__((noreturn, cold)) static void out_of_memory(void) {
    static const char message[] = "tenon: Error: out of memory; with TENON_RUNTIME=jvm memory is reused\n";
    tenon_write(STDERR_FILENO, message, sizeof message - 1);
    _exit(1);
}

static char *map_pages(size_t size, int flags) {
    char *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    if (pages == MAP_FAILED || arena_total > LARGEST_ARENA) out_of_memory();
    return pages;
}

static char *fresh_pages(size_t size, int flags) {
    arena_total += size;
    if (size < HUGE_PAGE) return map_pages(size, flags);
    /* Only whole, aligned stretches can be huge pages. What is skipped to find them is never touched. */
    char *pages = (char *)(((uintptr_t)map_pages(size + HUGE_PAGE, 0) + HUGE_PAGE - 1) & -HUGE_PAGE);
    madvise(pages, size & -HUGE_PAGE, MADV_HUGEPAGE);
    return pages;
}

static void keep_spare(char *start, char *end) {
    if (end - start < SMALLEST_SPARE) return;
    *(Spare *)start = (Spare){spares, end};
    spares = (Spare *)start;
}

__attribute__((noinline)) static void *allocate_slowly(size_t size) {
    if (size >= OWN_PAGES_FROM) return fresh_pages(size, 0);
    char *rest = arena_next;
    char *rest_end = arena_end;
    Spare **link = &spares;
    for (int tries = 0; *link && tries < 4 && (size_t)((*link)->end - (char *)*link) < size; tries++) link = &(*link)->next;
    Spare *spare = *link;
    char *block = (char *)spare;
    if (spare && (size_t)(spare->end - block) >= size) {
        *link = spare->next;
        arena_end = spare->end;
        *spare = (Spare){NULL, NULL};
    } else {
        size_t block_size = arena_total < SMALL_BLOCKS_UP_TO ? SMALL_BLOCK : HUGE_PAGE;
        block = fresh_pages(block_size, MAP_POPULATE);
        arena_end = block + block_size;
    }
    keep_spare(rest, rest_end);
    arena_next = block + size;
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

static inline size_t array_size(void *type, int32_t length) {
    TeaVM_Class *item = ((TeaVM_Class *)type)->itemType;
    size_t item_size = meth_otr_RuntimeClass_isPrimitive(item) ? item->size : sizeof(void *);
    size_t start = (sizeof(TeaVM_Array) + item_size - 1) & -item_size;
    return (start + item_size * length + sizeof(void *) - 1) & -sizeof(void *);
}

void *meth_otr_Allocator_allocate(void *type) { return allocate(((TeaVM_Class *)type)->size, type); }

void *meth_otr_Allocator_allocateArray(void *type, int32_t length) {
    if (length < 0) teavm_throwArrayIndexOutOfBoundsException();
    TeaVM_Array *array = allocate(array_size(type, length), type);
    array->size = length;
    return array;
}

static void tenon_discard(void *array) {
    size_t size = array_size(TEAVM_CLASS_OF(array), TEAVM_ARRAY_LENGTH(array));
    if (size >= OWN_PAGES_FROM) {
        arena_total -= size;
        munmap(array, size);
    } else if (size >= SMALLEST_SPARE) {
        keep_spare(memset(array, 0, size), (char *)array + size);
    }
}

/*
 * A file as an array of bytes of the same type as the sample, without a copy: its pages are mapped just after a page
 * that ends in the array's header. Gives NULL if the file cannot be mapped.
 */
static void *tenon_map(int file, int32_t size, void *sample) {
    size_t page = getpagesize();
    char *content = map_pages(page + size, 0) + page;
    if (mmap(content, size, PROT_READ, MAP_PRIVATE | MAP_FIXED | MAP_POPULATE, file, 0) == MAP_FAILED) return NULL;
    TeaVM_Array *array = (TeaVM_Array *)content - 1;
    *array = *(TeaVM_Array *)sample;
    array->size = size;
    return array;
}

/* Only a mapped file's bytes start a page; they come back from the file if they are wanted after all. */
static void tenon_set_aside(void *array) {
    char *content = TEAVM_ARRAY_DATA(array, char);
    if ((uintptr_t)content % getpagesize() == 0) madvise(content, TEAVM_ARRAY_LENGTH(array), MADV_DONTNEED);
}

static int32_t tenon_narrow(void *text, void *bytes) {
    int32_t count = TEAVM_ARRAY_LENGTH(bytes);
    const char16_t *restrict from = TEAVM_ARRAY_DATA(((TeaVM_String *)text)->characters, char16_t);
    char *restrict to = TEAVM_ARRAY_DATA(bytes, char);
    char16_t all = 0;
    for (int32_t i = 0; i < count; i++) {
        all |= from[i];
        to[i] = from[i];
    }
    return all <= INT8_MAX;
}

/* Gives a new string its characters, which saves the copy that any constructor would make. */
static int32_t tenon_widen(void *text, void *bytes, int32_t start, int32_t count) {
    const int8_t *restrict from = checked_span(bytes, start, count);
    TeaVM_Array *characters = meth_otr_Allocator_allocateArray(teavm_charArrayClass, count);
    char16_t *restrict to = TEAVM_ARRAY_DATA(characters, char16_t);
    int8_t all = 0;
    for (int32_t i = 0; i < count; i++) {
        all |= from[i];
        to[i] = from[i];
    }
    ((TeaVM_String *)text)->characters = characters;
    return all >= 0;
}
