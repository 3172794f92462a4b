/*
 * Finds the objects that can still be reached. The generated code keeps no record of its references (see frames.h), so
 * any word that points into an object counts as one, and nothing is ever moved.
 */
#pragma once

/* A class's address is even, which leaves the lowest bit of a header free. */
#define MARK 1
#define WORD sizeof(void *)

static TeaVM_Object **pending;
static size_t pending_count;
static size_t pending_capacity;

static inline TeaVM_Class *class_of(TeaVM_Object *object) { return TEAVM_UNPACK_CLASS(object->header & ~MARK); }

static inline uint64_t array_size(void *type, int32_t length) {
    TeaVM_Class *item = ((TeaVM_Class *)type)->itemType;
    uint64_t item_size = meth_otr_RuntimeClass_isPrimitive(item) ? item->size : WORD;
    uint64_t start = (sizeof(TeaVM_Array) + item_size - 1) & -item_size;
    return (start + item_size * length + WORD - 1) & -(uint64_t)WORD;
}

static size_t size_of(TeaVM_Object *object) {
    TeaVM_Class *type = class_of(object);
    return type->itemType ? array_size(type, TEAVM_ARRAY_LENGTH(object)) : (size_t)type->size;
}

/* The object at or after a place in a block, whose free room is all zeros; or the block's end. */
static inline char *next_object(char *at, char *end) {
    while (at < end && ((TeaVM_Object *)at)->header == 0) at += WORD;
    return at;
}

static void index_block(Region *block) {
    block->starts = checked(calloc((block->end - block->start) / WORD / 64 + 1, sizeof(uint64_t)));
    for (char *at = block->start; (at = next_object(at, block->end)) < block->end; at += size_of((TeaVM_Object *)at)) {
        size_t word = (at - block->start) / WORD;
        block->starts[word / 64] |= (uint64_t)1 << word % 64;
    }
}

static int compare_regions(const void *a, const void *b) {
    return ((const Region *)a)->start < ((const Region *)b)->start ? -1 : 1;
}

/* The address is not below the first region. Most of a collection is this search, so it has no branch to guess. */
static inline Region *region_containing(char *address) {
    Region *region = regions;
    for (size_t count = region_count; count > 1; count -= count / 2) {
        region += region[count / 2].start <= address ? count / 2 : 0;
    }
    return address < region->end ? region : NULL;
}

static TeaVM_Object *object_containing(char *address) {
    if (address < regions[0].start || address >= regions[region_count - 1].end) return NULL;
    Region *region = region_containing(address);
    if (!region || region->array) return region ? region->array : NULL;
    size_t word = (address - region->start) / WORD;
    size_t group = word / 64;
    uint64_t starts = region->starts[group] & (~(uint64_t)0 >> (63 - word % 64));
    while (starts == 0 && group > 0) starts = region->starts[--group];
    if (starts == 0) return NULL;
    TeaVM_Object *object = (TeaVM_Object *)(region->start + (group * 64 + 63 - __builtin_clzll(starts)) * WORD);
    return address < (char *)object + size_of(object) ? object : NULL;
}

static inline int has_references(TeaVM_Object *object) {
    TeaVM_Class *item = class_of(object)->itemType;
    return !item || !meth_otr_RuntimeClass_isPrimitive(item);
}

static void mark(char *address) {
    TeaVM_Object *object = object_containing(address);
    if (!object || object->header & MARK) return;
    object->header |= MARK;
    if (!has_references(object)) return;
    if (pending_count == pending_capacity) {
        pending_capacity = 2 * pending_capacity + 1024;
        pending = checked(realloc(pending, pending_capacity * sizeof *pending));
    }
    pending[pending_count++] = object;
}

static void mark_range(void *start, void *end) {
    char *lowest = regions[0].start;
    for (char **word = (char **)((uintptr_t)start & -WORD); word + 1 <= (char **)end; word++) {
        if (*word >= lowest) mark(*word);
    }
}

/* Compiled code may hold nothing but a pointer to an array's end, so the byte before each address counts too. */
__attribute__((noinline)) static void mark_stack(void) {
    for (char **word = __builtin_frame_address(0); word < stack_bottom; word++) {
        mark(*word);
        mark(*word - 1);
    }
}

/* Only a page of the image that has been written to can refer to a newer object. Reading the rest would load it all. */
static void mark_image(void) {
    const uint64_t is_of_file = (uint64_t)1 << 61, is_swapped_or_present = (uint64_t)3 << 62;
    size_t page = getpagesize();
    size_t count = (image.size + page - 1) / page;
    uint64_t *states = checked(calloc(count + 1, sizeof *states));
    int file = open("/proc/self/pagemap", O_RDONLY);
    int is_known = pread(file, states, count * sizeof *states, (uintptr_t)&image / page * sizeof *states) == count * sizeof *states;
    close(file);
    for (size_t i = 0; i < count; i++) {
        char *start = (char *)&image + i * page;
        if (!is_known || (states[i] & is_swapped_or_present && !(states[i] & is_of_file))) mark_range(start, start + page);
    }
    free(states);
}

/* Must come before object_containing. */
static void index_regions(void) {
    qsort(regions, region_count, sizeof(Region), compare_regions);
    for (size_t i = 0; i < region_count; i++) {
        if (!regions[i].array) index_block(&regions[i]);
    }
}

/* Marks all that is live. */
__attribute__((noinline)) static void mark_all(void) {
    /* This puts the registers on the stack. */
    __builtin_unwind_init();
    index_regions();
    mark_stack();
    mark_range(__start_java_data, __stop_java_data);
    mark_image();
    while (pending_count > 0) {
        TeaVM_Object *object = pending[--pending_count];
        mark_range(object + 1, (char *)object + size_of(object));
    }
    for (size_t i = 0; i < region_count; i++) {
        free(regions[i].starts);
        regions[i].starts = NULL;
    }
}

/* Says whether the object is live, and makes it ready for the next collection. */
static inline int take_mark(TeaVM_Object *object) {
    int live = object->header & MARK;
    object->header &= ~MARK;
    return live;
}
