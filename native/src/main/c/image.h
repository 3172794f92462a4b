/*
 * The heap that a run starts with. During the build, the executable rehearses (see Rehearsal.java) and then writes out
 * its Java state, which compile.sh puts into two of its sections. So no run works out again what any run would.
 *
 * java_data has the static fields and the classes, and java_heap the objects that they lead to.
 */
#pragma once

extern char __start_java_data[], __stop_java_data[];

/* This is followed by the objects. The section is the last in memory, so that it can grow. */
__attribute__((section("java_heap"), used)) static volatile struct { size_t size; } image;

static int has_image(void) { return image.size > 0; }

static void advise_large_pages(const volatile void *start, const volatile void *end) {
    uintptr_t first = (uintptr_t)start & -(uintptr_t)getpagesize();
    madvise((void *)first, (uintptr_t)end - first, MADV_HUGEPAGE);
}

/*
 * When the executable is no longer in Linux's cache, this has it read back in large pieces. Those stay, and later runs
 * map them in a fraction of the time that single pages take.
 */
static void keep_in_large_pages(void) {
    extern char __executable_start[];
    advise_large_pages(__executable_start, __stop_java_data);
    advise_large_pages(&image, (const volatile char *)&image + image.size);
}

static int tenon_save_image(const char *data_file, const char *heap_file);
