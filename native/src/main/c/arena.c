/*
 * Allocation. A process assembles one file and ends, and on a compiler's output nearly all that it allocates is live
 * until then. So objects are cut one after another from pages that are zero already, and garbage is looked for only
 * once there is more in memory than the size of the source accounts for.
 */
#define meth_otr_Allocator_allocate collected_allocate
#define meth_otr_Allocator_allocateArray collected_allocate_array
void *collected_allocate_array(void *type, int32_t length);
#include "classes/org/teavm/runtime/Allocator.c"
#undef meth_otr_Allocator_allocate
#undef meth_otr_Allocator_allocateArray

#include "regions.h"
#include "ahead.h"
#include "collector.h"

/* A short run takes small blocks, with their pages asked for all at once. A longer one goes on to huge pages. */
#define SMALL_BLOCK (64 * KIBIBYTE)
#define SMALL_BLOCKS_UP_TO (512 * KIBIBYTE)

/* Near its end, a long run would not fill another huge page. */
static int takes_small_blocks(void) { return mapped_total < SMALL_BLOCKS_UP_TO || (is_ending && !page_ahead); }

/* An array this large gets pages of its own, which go back to the system when it is garbage. */
#define OWN_PAGES_FROM (takes_small_blocks() ? SMALL_BLOCK : 256 * KIBIBYTE)
#define SMALLEST_SPARE 128

/* What may be allocated between collections: this much, and so many bytes for each of the source, or as much as is live. */
#ifndef LEAST_BUDGET
#define LEAST_BUDGET (6 * KIBIBYTE * KIBIBYTE)
#define BUDGET_PER_SOURCE_BYTE 6
#endif

/* Room that is zero but for this header. */
typedef struct Spare {
    struct Spare *next;
    char *end;
} Spare;

static char *arena_start;
static char *arena_next;
static char *arena_end;
/* Those of a small block's size or more are wide. */
static Spare *narrow_spares;
static Spare *wide_spares;
static int64_t budget = LEAST_BUDGET;
static int64_t spent;

/* The last file that was mapped. What has been read of it is given back as the arena grows. */
static TeaVM_Array *input_being_read;

static void keep_spare(char *start, char *end) {
    if (end - start < SMALLEST_SPARE) return;
    Spare **list = end - start < SMALL_BLOCK ? &narrow_spares : &wide_spares;
    *(Spare *)start = (Spare){*list, end};
    *list = (Spare *)start;
}

/* Takes the first spare off a list, and returns its end. */
static char *take_spare(Spare **list) {
    Spare *spare = *list;
    char *end = spare->end;
    *list = spare->next;
    *spare = (Spare){NULL, NULL};
    return end;
}

/* Turns the garbage of a block into spares, and returns how many bytes are live. */
static size_t sweep_block(Region *block) {
    size_t live = 0;
    char *gap = block->start;
    for (char *at = gap; (at = next_object(at, block->end)) < block->end;) {
        size_t size = size_of((TeaVM_Object *)at);
        if (take_mark((TeaVM_Object *)at)) {
            keep_spare(memset(gap, 0, at - gap), at);
            gap = at + size;
            live += size;
        }
        at += size;
    }
    keep_spare(memset(gap, 0, block->end - gap), block->end);
    return live;
}

/* Leaves nothing in the blocks but objects and zeros. */
static void forget_spares(void) {
    while (narrow_spares) take_spare(&narrow_spares);
    while (wide_spares) take_spare(&wide_spares);
    arena_start = arena_next = arena_end = NULL;
}

__attribute__((noinline)) static void collect(void) {
    forget_spares();
    if (region_count > 0) mark_all();
    int64_t live = 0;
    for (size_t i = region_count; i-- > 0;) {
        Region *region = &regions[i];
        if (!region->array) {
            live += sweep_block(region);
        } else if (take_mark(region->array)) {
            live += region->end - region->start;
        } else {
            remove_region(region);
        }
    }
    /* A program that makes little garbage mostly goes on that way, so the next look can wait. */
    int is_mostly_live = live > mapped_total / 2 && live < MOST_MEMORY / 32;
    int64_t wanted = is_mostly_live ? 4 * live : live;
    if (wanted > budget) budget = wanted;
    spent = 0;
}

static void *allocate_own_pages(size_t size) {
    spent += size;
    Region *region = fresh_region(size, is_ending ? MAP_POPULATE : 0);
    return region->array = region->start;
}

/* Looks among the first few of a list. */
static Spare **find_spare(Spare **link, size_t size) {
    for (int tries = 0; *link && tries < 4; tries++, link = &(*link)->next) {
        if ((size_t)((*link)->end - (char *)*link) >= size) return link;
    }
    return NULL;
}

static Region *fresh_block(void) {
    if (takes_small_blocks()) return fresh_region(SMALL_BLOCK, MAP_POPULATE);
    if (input_being_read) tenon_set_aside(input_being_read);
    return add_region(next_huge_page(), HUGE_PAGE);
}

__attribute__((noinline)) static void *allocate_slowly(size_t size) {
    /* Near the end, a collection would seldom win back the time that it takes. */
    if (spent > (is_ending ? 2 * budget : budget)) collect();
    /* Near the end there is no point in giving pages back, so room that is already there comes first. */
    if (size >= OWN_PAGES_FROM && !is_ending) return allocate_own_pages(size);
    if (size <= (size_t)(arena_end - arena_next)) return (arena_next += size) - size;
    char *rest = arena_next;
    char *rest_end = arena_end;
    Spare **link = find_spare(&narrow_spares, size);
    link = link ? link : find_spare(&wide_spares, size);
    if (!link && size >= OWN_PAGES_FROM) return allocate_own_pages(size);
    char *room;
    if (link) {
        room = (char *)*link;
        arena_end = take_spare(link);
    } else {
        Region *block = fresh_block();
        room = block->start;
        arena_end = block->end;
    }
    /* A scrap at the front of the list would hide the spares behind it. */
    if (rest_end - rest >= 4 * SMALLEST_SPARE) keep_spare(rest, rest_end);
    spent += (arena_end - room) - (rest_end - rest);
    arena_start = room;
    arena_next = room + size;
    return room;
}

static inline void *allocate(size_t size, void *type) {
    TeaVM_Object *object = (TeaVM_Object *)arena_next;
    if (size < SMALL_BLOCK && size <= (size_t)(arena_end - arena_next)) {
        arena_next += size;
    } else {
        object = allocate_slowly(size);
    }
    object->header = TEAVM_PACK_CLASS(type);
    return object;
}

void *meth_otr_Allocator_allocate(void *type) { return allocate(((TeaVM_Class *)type)->size, type); }

void *meth_otr_Allocator_allocateArray(void *type, int32_t length) {
    if (length < 0) teavm_throwArrayIndexOutOfBoundsException();
    uint64_t size = array_size(type, length);
    if (size > SIZE_MAX / 2) out_of_memory();
    TeaVM_Array *array = allocate(size, type);
    array->size = length;
    return array;
}

static void tenon_expect_source(int32_t size) {
    is_ending = 0;
    int64_t wanted = LEAST_BUDGET + (int64_t)BUDGET_PER_SOURCE_BYTE * size;
    if (wanted > budget) budget = wanted;
    if (size >= WORK_AHEAD_FROM) start_working_ahead();
}

static void tenon_expect_end(void) { is_ending = 1; }

static void tenon_discard(void *array) {
    size_t size = size_of(array);
    if ((char *)array + size == arena_next && (char *)array >= arena_start) {
        arena_next = memset(array, 0, size);
        return;
    }
    Region *own = size >= SMALL_BLOCK ? region_of_array(array) : NULL;
    if (own) {
        spent -= size;
        remove_region(own);
    } else if (size >= 4 * SMALLEST_SPARE) {
        spent -= size;
        keep_spare(memset(array, 0, size), (char *)array + size);
    }
}

/*
 * A file as an array of bytes of the same type as the sample, without a copy: its pages are mapped just after a page
 * that ends in the array's header. Gives NULL if the file cannot be mapped.
 */
static void *tenon_map(int file, int32_t size, void *sample) {
    size_t page = getpagesize();
    Region *region = add_region(map_pages(page + size, 0), page + size);
    char *content = region->start + page;
    if (mmap(content, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, file, 0) == MAP_FAILED) {
        remove_region(region);
        return NULL;
    }
    spent += size;
    if (size + LEAST_BUDGET > budget) budget = size + LEAST_BUDGET;
    TeaVM_Array *array = input_being_read = (TeaVM_Array *)content - 1;
    *array = *(TeaVM_Array *)sample;
    array->size = size;
    return region->array = array;
}

/* A mapped file's bytes come back from the file if they are wanted after all. */
static void tenon_set_aside(void *array) {
    Region *region = region_of_array(array);
    if (region && region->start != array) madvise(TEAVM_ARRAY_DATA(array, char), TEAVM_ARRAY_LENGTH(array), MADV_DONTNEED);
}

#include "ascii.h"
#include "save.h"
